; Function 152: fills an FCB from a text such as B:NAME.TYP;PASSWORD. The argument points at the
; addresses of the two. The result is 0 at the text's end, FFFFh for a bad name, and else the
; address of what follows.

at_password	equ	16

parse_name:
	ld	c,4
	call	fetch_parameters
	ld	hl,(parameters)
	ld	de,text
	ld	bc,255
	call	fetch
	xor	a
	ld	(de),a
	ld	hl,blank_fcb
	ld	de,fcb
	ld	c,fcb_size
	call	copy
	ld	hl,(parameters + 2)
	ld	(fcb_home),hl
	ld	a,fcb_size
	ld	(fcb_length),a
	xor	a
	ld	(fcb_drive),a
	ld	hl,0
	ld	(fcb_f7),hl
	ld	de,text
	call	skip_blanks
	call	parse_drive
	call	is_delimiter
	jp	z,end_name
	ld	hl,fcb + 1
	ld	bc,8 * 256 + '*'
	call	parse_field
	cp	'.'
	ld	hl,fcb + 9
	ld	bc,3 * 256 + '*'
	call	z,parse_next_field
	cp	';'
	call	z,parse_password
end_name:
	push	de
	call	skip_blanks
	pop	hl
	or	a
	ret	z
	cp	cr
	ret	z
	call	is_delimiter
	jp	z,report_position
	ex	de,hl
report_position:
	ld	hl,(parameters)
	ld	a,e			; `text` starts a page
	call	add_a
	jp	finish_with_word

bad_name:
	ld	hl,0ffffh
	jp	finish_with_word

; Steps DE over a letter and a colon, if they are there, and notes the drive.
parse_drive:
	call	is_delimiter
	ret	z
	inc	de
	ld	a,(de)
	dec	de
	cp	':'
	ret	nz
	call	upper_character
	sub	'A'
	cp	drive_count
	jp	nc,bad_name
	inc	a
	ld	(fcb_drive),a
	inc	de
	inc	de
	ret

; As parse_next_field. The FCB also gets the password's length.
parse_password:
	inc	de
	ld	hl,fcb + at_password
	ld	bc,password_size * 256
	call	parse_field
	ld	a,password_size
	sub	b
	ld	(fcb + at_password + password_size + 2),a
	ret

; Copy the characters at DE, or after it, to the field of B bytes at HL. Character C fills the rest
; with question marks. Return DE at the delimiter, that in A, and the bytes left in B.
parse_next_field:
	inc	de
parse_field:
	call	is_delimiter
	ret	z
	call	upper_character
	cp	' '
	jp	c,bad_name
	inc	b
	dec	b
	jp	z,bad_name
	cp	c
	jp	z,fill_field
	ld	(hl),a
	inc	hl
	dec	b
	jp	parse_next_field
fill_field:
	ld	(hl),'?'
	inc	hl
	dec	b
	jp	nz,fill_field
	jp	parse_next_field

; Returns the character at DE in A: in upper case, or else without its bit 7.
upper_character:
	ld	a,(de)
	cp	'a'
	ret	c
	cp	'z' + 1
	jp	nc,drop_high_bit
	sub	'a' - 'A'
drop_high_bit:
	and	7fh
	ret

; Returns the character at DE in A. 80h ends the text as 0 does.
text_character:
	ld	a,(de)
	cp	80h
	ret	nz
	xor	a
	ret

; Steps DE over blanks and tabs, and returns the character there in A.
skip_blank:
	inc	de
skip_blanks:
	call	text_character
	cp	' '
	jp	z,skip_blank
	cp	tab
	jp	z,skip_blank
	ret

; Returns the character at DE in A, and Z if it ends a field. Keeps BC, DE and HL.
is_delimiter:
	push	hl
	ld	hl,delimiters
	call	text_character
try_delimiter:
	cp	(hl)
	inc	hl
	jp	z,delimiter_known
	jp	c,try_delimiter
delimiter_known:
	pop	hl
	ret

delimiters:	db	'|][>=<;:., ', cr, tab, 0	; falling

blank_fcb:	db	0, '           ', 0, 0, 0, 0, '        '
		ds	fcb_size - at_password - password_size
