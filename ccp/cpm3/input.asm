; Where a line comes from: the rest of an earlier one, $$$.SUB, an extension such as GET's, the
; runner, or the keyboard.

; Values of `supplied`. The first three are the runner's answers.
not_supplied	equ	0
run_silently	equ	1
show_and_run	equ	2
from_rest	equ	3

; Fills the line, with the prompt and the echo that belong to its source.
fetch_line:
	call	survey_chain
	ld	a,(rest_page)
	or	a
	call	z,fetch_submitted_line
	jp	c,pay_line
	xor	a
	ld	(supplied),a
	ld	a,(file_is_first)
	or	a
	call	z,supply_line
	ld	a,(supplied)
	or	a
	push	af
	dec	a			; run_silently
	call	nz,prompt
	pop	af
	push	af
	call	z,read_through_chain
	pop	af
	jp	z,line_fetched

; The original's PUT counts commands by function 10, so that is called all the same. Not so while an
; older file of commands would answer.
	ld	hl,(file_is_active)	; and put_is_active
	ld	a,l
	cpl
	and	h
	call	nz,read_through_chain
line_fetched:
	call	start_page
	ld	a,(supplied)
	cp	from_rest
	call	nz,choose_page_mode
	ld	a,(supplied)
	or	a
	jp	z,new_line
	dec	a
	ld	(owes_line),a
	ret	z
	call	end_line
	call	print_text
	ld	a,cr			; as function 10 does
	call	print
	jp	pay_line

; The loader comes here with the CCP's own function 10.
no_extension_has_line:
	ld	a,(supplied)
	or	a
	jp	nz,hide_line
	ld	a,(file_is_first)	; which has passed the call on: it waits for a program
	or	a
	call	nz,supply_line
	or	a
	jp	z,read_keyboard
	cp	run_silently
	jp	nz,hide_line
	inc	a			; too late: the prompt is shown
	ld	(supplied),a
; The extensions see an empty line, and its echo afterwards.
hide_line:
	ld	hl,line
	ld	a,(hl)
	ld	(hl),0
	ld	(hidden_length),a
	ret
read_keyboard:
	ld	hl,pass_on
	call	resident
	ld	de,line_buffer
	ld	c,bdos_read_line
	jp	(hl)

; Fills the line from the rest of an earlier one, or lets the runner do so. Sets `supplied`, and
; returns it in A.
supply_line:
	ld	a,(rest_page)
	or	a
	jp	z,ask_runner
	call	take_from_rest
	ld	a,from_rest
	jp	note_supply
ask_runner:
	ld	hl,event_prompt
	ld	de,line
	call	report
note_supply:
	ld	(supplied),a
	ret

read_through_chain:
	ld	de,no_extension_has_line
	call	set_line_hook
	xor	a
	ld	(hidden_length),a
	call	read_line
	ld	a,(hidden_length)
	ld	hl,line
	or	(hl)
	ld	(hl),a
drop_line_hook:
	ld	de,0
set_line_hook:
	ld	hl,line_hook
	call	resident
	ld	(hl),e
	inc	hl
	ld	(hl),d
	ret

; Nobody is there to turn a page for a line from a file or from the runner, for which A is not 0.
choose_page_mode:
	ld	b,a
	ld	l,scb_ccp_flags
	call	scb
	and	input_from_file
	or	b
	ld	l,scb_usual_page_mode
	ld	a,0ffh
	call	z,scb
	ld	l,scb_page_mode
	ld	(hl),a
	ret

prompt:
	call	pay_line
	ld	l,scb_ccp_user
	call	scb
	or	a
	jp	z,prompt_drive
	cp	10
	jp	c,prompt_digit
	sub	10
	ld	b,a
	ld	a,'1'
	call	print
	ld	a,b
prompt_digit:
	add	a,'0'
	call	print
prompt_drive:
	ld	l,scb_ccp_drive
	ld	a,(hl)
	add	a,'A'
	call	print
	ld	a,'>'
	jp	print

read_line:
	ld	a,line_size
	ld	de,line_buffer
	ld	(de),a
	ld	c,bdos_read_line
	jp	bdos

; Makes the text at HL the line, up to a zero or the character B. Leaves HL there.
fill_line:
	ld	de,line_text
	ld	c,0
fill_character:
	ld	a,c
	ld	(line),a
	ld	a,(hl)
	or	a
	ret	z
	cp	b
	ret	z
	ld	(de),a
	inc	hl
	inc	de
	inc	c
	jp	fill_character

; Ends the line's text with a zero. Returns its start in HL.
end_line:
	ld	hl,(line)
	ld	h,0
	ld	de,line_text
	add	hl,de
	ld	(hl),0
	ex	de,hl
	ret

supplied:	db	0
	variable hidden_length, 1
