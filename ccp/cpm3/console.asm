; The CCP's output, in pages. The routines that print keep BC.

; Prints the word that was parsed last, up to a blank.
print_word:
	ld	hl,(word_start)
print_letter:
	ld	a,(hl)
	and	0ffh - ' '
	ret	z
	ld	a,(hl)
	call	print
	inc	hl
	jp	print_letter

; Prints the name and the type at HL, with a blank between them and without attributes.
print_name:
	push	bc
	ld	b,name_size
	call	print_field
	ld	a,' '
	call	print
	ld	b,type_size
	call	print_field
	pop	bc
	ret
print_field:
	ld	a,(hl)
	and	7fh
	call	print
	inc	hl
	dec	b
	jp	nz,print_field
	ret

; Prints the text at HL, up to a zero.
print_text:
	ld	a,(hl)
	or	a
	ret	z
	call	print
	inc	hl
	jp	print_text

; The line end after a program or TYPE waits until something follows, as a runner may end before.
pay_line:
	ld	hl,owes_line
	ld	a,(hl)
	ld	(hl),0
	or	a
	ret	z
	jp	new_line

print_line:
	call	print_text
; Start a new line, or print A. Also keep HL.
new_line:
	ld	a,cr
	call	print
	ld	a,lf
print:
	push	bc
	push	hl
	cp	lf
	call	z,count_line
	ld	e,a
	ld	c,bdos_output
	call	bdos
	pop	hl
	pop	bc
	ret

; Waits for a key if a page is full. Returns a line feed in A.
count_line:
	ld	hl,lines_left
	dec	(hl)
	ret	nz
	ld	l,scb_page_mode
	call	scb
	or	a
	call	z,pause
	ld	a,(supplied)		; like the original, even without a pause; but not into a pipe
	cp	run_silently
	ld	a,cr
	call	nz,print
start_page:
	ld	l,scb_page_length
	call	scb
	dec	a
	ld	(lines_left),a
	ld	a,lf
	ret

pause:
	ld	hl,pause_text
	call	print_text
	ld	c,bdos_input
	call	bdos
	cp	control_c
	ret	nz
	rst	warm_boot

; In the CCP's console mode, no other key shows in the status.
check_control_c:
	ld	c,bdos_status
	call	bdos
	or	a
	ret	z
	ld	c,bdos_input
	call	bdos
	rst	warm_boot

owes_line:	db	0
	variable lines_left, 1

pause_text:	db	cr, lf, cr, lf, 'Press RETURN to Continue ', 0
