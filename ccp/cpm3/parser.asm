; Taking a command apart.

; Turns the line into upper case. Returns its first word in HL.
raise_line:
	call	end_line
	push	hl
raise_character:
	ld	a,(hl)
	call	upper_case
	ld	(hl),a
	inc	hl
	or	a
	jp	nz,raise_character
	pop	hl
	jp	skip_blanks

upper_case:
	cp	'a'
	ret	c
	cp	'z' + 1
	ret	nc
	sub	'a' - 'A'
	ret

; Move HL past blanks and tabs; skip_mark past one character first. Return the next one in A.
; Keep BC and DE.
skip_mark:
	inc	hl
skip_blanks:
	ld	a,(hl)
	cp	' '
	jp	z,skip_mark
	cp	tab
	jp	z,skip_mark
	ret

; Parses a prefix such as B:, 3:, B3: or 3B: at HL. Returns what follows in DE, the drive from 1
; or 0 in H, and the user or FFh in L.
parse_prefix:
	push	hl
	ld	bc,0ffh
	call	parse_drive
	call	parse_user
	jp	c,no_prefix
	inc	b
	dec	b
	call	z,parse_drive
	ld	a,c
	inc	a
	or	b
	jp	z,no_prefix
	ld	a,(hl)
	cp	':'
	jp	nz,no_prefix
	pop	de
	inc	hl
	ex	de,hl
	ld	h,b
	ld	l,c
	ret
no_prefix:
	pop	de
	ld	hl,0ffh
	ret

; If a drive's letter is at HL, takes it into B. Keeps C.
parse_drive:
	ld	a,(hl)
	sub	'A'
	cp	drive_count
	ret	nc
	ld	b,a
	inc	b
	inc	hl
	ret

; If digits are at HL, takes their number into C, which is FFh at first. Returns C if it is no user
; area. Keeps B.
parse_user:
	ld	e,0
add_digit:
	ld	a,(hl)
	sub	'0'
	cp	10
	ret	nc
	inc	hl
	ld	d,a
	ld	a,e
	add	a,a
	add	a,a
	add	a,e
	add	a,a
	add	a,d
	ld	e,a
	ld	c,a
	cp	last_user + 1
	jp	c,add_digit
	scf
	ret

; As parse_name, but rejects a bad name, and sets word_start and the password.
parse_word:
	ld	(word_start),hl
	push	de
	call	parse_name
	jp	c,reject_word
	ex	(sp),hl
	ld	bc,at_password
	add	hl,bc
	ld	de,password
	ld	c,password_size
	call	move
	pop	hl
	ret

; Parses the name at HL into the FCB at DE. Returns the delimiter after it in HL, or an empty text
; at the line's end. Returns C, and an empty text, if it is no name.
parse_name:
	ld	(parse_request),hl
	ex	de,hl
	ld	(parse_request + 2),hl
	ld	de,parse_request
	ld	c,bdos_parse
	call	bdos
	ld	a,h
	or	l
	jp	z,no_more_names
	ld	a,h
	add	a,1
	ret	nc
no_more_names:
	ld	hl,empty_text
	ret

; Moves HL past the delimiter there, unless it is a period, and past blanks. Returns Z at the end.
skip_delimiter:
	ld	a,(hl)
	or	a
	ret	z
	cp	'.'
	call	nz,skip_mark
	or	a
	ret

; Rejects what follows the delimiter at HL.
expect_end:
	call	skip_delimiter
	ret	z
	ld	(word_start),hl
	jp	reject_word

; Returns Z if the B bytes at DE and at HL are the same. Otherwise leaves both at the difference.
; Keeps C.
compare:
	ld	a,(de)
	cp	(hl)
	ret	nz
	inc	de
	inc	hl
	dec	b
	jp	nz,compare
	ret

	variable parse_request, 4
	variable word_start, 2	; of the word that was parsed last
empty_text:	db	0
