; What the operators of an expression do.

	.module	arithmetic
	.include "assembly/assembly.inc"

	.area	_CODE

; Returns in HL what operator A makes of HL, and of DE if it takes two operands.
calculate::
	cp	#XOR + 1
	jr	nc,compare
	push	hl
	ld	c,a
	ld	b,#0
	ld	hl,#calculations - 2 * HIGH
	add	hl,bc
	add	hl,bc
	ld	c,(hl)
	inc	hl
	ld	h,(hl)
	ld	l,c
	ex	(sp),hl
	ret
calculations:			; each begins with NC and B = 0
	.dw	high_byte, low_byte, invert, negate, subtract, sum, multiply, quotient, remainder
	.dw	shift_left, shift_right, both, either, one_of

compare:
	sbc	hl,de
	ld	c,#LESS
	jr	c,compared
	ld	c,#EQUAL
	jr	z,compared
	ld	c,#GREATER
compared:
	and	c
	add	a,#0xFF
	sbc	hl,hl
	ret

high_byte:
	ld	l,h
low_byte:
	ld	h,b
	ret

; Negates HL if bit 7 of A is set. Keeps BC and DE.
apply_sign:
	rla
	ret	nc
negate:
	dec	hl
invert:
	ld	a,h
	cpl
	ld	h,a
	ld	a,l
	cpl
	ld	l,a
	ret

subtract:
	sbc	hl,de
	ret

sum:
	add	hl,de
	ret

multiply:
	ld	a,h
	ld	c,l
	ld	b,#16
multiply_bit:
	add	hl,hl
	sla	c
	rla
	jr	nc,multiplied_bit
	add	hl,de
multiplied_bit:
	djnz	multiply_bit
	ret

remainder:
	call	signed_division
	ex	de,hl
	jr	apply_sign

quotient:
	call	signed_division
	jr	apply_sign

; As divide, with the sign for both results in bit 7 of A: M80 divides the magnitudes, and gives the
; remainder the sign of the quotient.
signed_division:
	ld	a,d
	or	e
	jr	z,by_zero
	ld	a,(_asm_rules)
	dec	a
	jr	z,with_sign
	ld	a,h
	xor	d
	ld	c,a
	ld	a,h
	call	apply_sign
	ex	de,hl
	ld	a,h
	call	apply_sign
	ex	de,hl
	ld	a,c
with_sign:
	push	af
	call	divide
	pop	af
	ret
by_zero:
	ld	h,a
	ld	l,a
	call	complain_as
	.db	'E'
	.asciz	"division by zero"

; Divides HL by DE without signs. Returns the quotient in HL and the remainder in DE.
divide::
	ld	a,h
	ld	c,l
	ld	hl,#0
	ld	b,#16
divide_bit:
	sla	c
	rla
	adc	hl,hl
	inc	c
	sbc	hl,de
	jr	nc,divided_bit
	add	hl,de
	dec	c
divided_bit:
	djnz	divide_bit
	ex	de,hl
	ld	h,a
	ld	l,c
	ret

shift_left:
	call	shift_count
	ret	z
left_once:
	add	hl,hl
	djnz	left_once
	ret

shift_right:
	call	shift_count
	ret	z
right_once:
	srl	h
	rr	l
	djnz	right_once
	ret

; Returns DE in B, or 16 if it does not fit; Z if it is 0.
shift_count:
	ld	b,#16
	ld	a,d
	or	a
	ret	nz
	ld	b,e
	or	e
	ret

both:
	ld	a,h
	and	d
	ld	h,a
	ld	a,l
	and	e
	ld	l,a
	ret

either:
	ld	a,h
	or	d
	ld	h,a
	ld	a,l
	or	e
	ld	l,a
	ret

one_of:
	ld	a,h
	xor	d
	ld	h,a
	ld	a,l
	xor	e
	ld	l,a
	ret
