; Prints its command tail between brackets, so that a test sees the line that the CCP has got.

	org	100h

	ld	e,'['
	call	print
	ld	hl,80h
	ld	b,(hl)
	inc	b
next:
	dec	b
	ld	e,']'
	jr	z,print
	inc	hl
	ld	e,(hl)
	push	bc
	push	hl
	call	print
	pop	hl
	pop	bc
	jr	next

print:
	ld	c,2
	jp	5
