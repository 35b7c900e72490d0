; The errors that the error mode deals with: it returns them, shows them, or ends the program.

; Raises an error if the drive in use is write-protected.
check_drive_writable:
	call	is_protected
	ret	z
	ld	a,read_only_drive
	jp	raise_error

; Raises an error if the entry is read-only, or the FCB or entry at HL.
check_entry_writable:
	ld	hl,(entry)
check_file_writable:
	ld	de,at_read_only
	add	hl,de
	ld	a,(hl)
	or	a
	ret	p
refuse_file:
	ld	a,read_only_file
	jp	raise_error

; Raises error B, which the runner has met. The call may have come there without passing this bank.
raise_served_error:
	ld	hl,(stack_top)
	ld	sp,hl
	push	bc
	ld	a,(scb_function)
	ld	c,a
	call	find_function
	rrca
	sbc	a,a
	ld	(scb_has_fcb),a
	call	nz,recall_fcb
	pop	af
; Ends the function with error A on the drive in use.
raise_error:
	ld	h,a
	ld	l,0ffh
	push	hl
	ld	a,(scb_function)
	and	0ffh - (allocation_function xor dpb_function)
	cp	allocation_function
	jp	nz,note_error
	ld	h,l			; in place of an address
note_error:
	ld	(result),hl
	call	give_fcb_back
	ld	a,(drive)
	ld	(scb_error_drive),a
	ld	a,(scb_error_mode)
	cp	quiet_errors
	jp	z,leave
	pop	bc
	push	af
	push	bc
	ld	a,(drive)
	ld	e,a
	ld	a,b
	ld	hl,bdos3_error
	call	call_in_program_bank
	pop	af
	ld	c,a
	call	scb_show_error
	pop	af
	cp	shown_errors
	jp	z,leave
	ld	hl,ended_by_error
	jp	abort_program

; Prints the message for error C.
show_error:
	push	bc
	ld	hl,fcb + 1		; printing may cause other calls, which overwrite it
	ld	de,file_text_name
	ld	c,8
	call	copy
	inc	de
	ld	c,3
	call	copy
	ld	a,(scb_error_drive)
	add	a,'A'
	ld	(error_text_drive),a
	ld	hl,error_text
	call	print_text
	pop	bc
	ld	hl,reasons
find_reason:
	dec	c
	jp	z,show_reason
skip_reason:
	ld	a,(hl)
	inc	hl
	or	a
	jp	nz,skip_reason
	jp	find_reason
show_reason:
	call	print_text
	ld	a,(scb_bdos_flags)
	and	long_messages
	ret	z
	ld	hl,function_text
	call	print_text
	call	print_function
	ld	a,(scb_has_fcb)
	or	a
	ld	hl,file_text
	jp	nz,print_text
	ret

; Prints the function's number in three columns.
print_function:
	ld	a,(scb_function)
	cp	100
	jp	c,print_short_number
	sub	100
	push	af
	ld	c,'1'
	call	emit
	pop	af
print_two_digits:
	ld	c,'0' - 1
count_tens:
	inc	c
	sub	10
	jp	nc,count_tens
	add	a,'0' + 10
	ld	b,a
	call	emit
	ld	c,b
	jp	emit
print_short_number:
	call	print_two_digits
	ld	c,' '
	jp	emit

; Prints the text at HL, which ends with 0, without attributes.
print_text:
	ld	a,(hl)
	or	a
	ret	z
	and	7fh
	ld	c,a
	call	emit
	inc	hl
	jp	print_text

error_text:	db	cr, lf, 'CP/M Error On '
error_text_drive: db	'A: ', 0
function_text:	db	cr, lf, 'BDOS Function = ', 0
file_text:	db	' File = '
file_text_name:	db	'        .   ', 0

reasons:	db	'Disk I/O', 0, 'Read/Only Disk', 0, 'Read/Only File', 0, 'Invalid Drive', 0, 0, 0
		db	'Password Error', 0, 'File Exists', 0, '? in Filename', 0
