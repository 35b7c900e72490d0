; The inner loop of lines.c: char *copy_plain(reader *in, char *to), with HL and DE in and DE out.

	.module	lines_loop
	.include "assembly/assembly.inc"

	.area	_CODE
_copy_plain::
	push	hl
	ld	c,(hl)
	inc	hl
	ld	b,(hl)
	inc	hl
	ld	a,(hl)
	ld	l,c
	ld	h,b
	sub	l
	ld	b,a		; what the buffer holds: a record at most
	ld	a,#<(_line + LINE_LIMIT)
	sub	e
	cp	b
	jr	nc,counted
	ld	b,a		; what the line has room for
counted:
	inc	b
	jr	count_down
next_character:
	ld	a,(hl)
	cp	#BLANK
	jr	c,control_code
keep_character:
	ld	(de),a
	inc	de
	inc	hl
count_down:
	djnz	next_character
stop:
	ld	c,l
	ld	b,h
	pop	hl
	ld	(hl),c
	inc	hl
	ld	(hl),b
	ret
control_code:
	cp	#TAB
	jr	z,keep_character
	jr	stop
