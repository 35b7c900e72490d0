; The relative jumps of MAPS K 1520. Its other instructions are in tables.c.

	.module	maps
	.include "zasm/zasm.inc"

	.area	_CODE

; The argument is the opcode divided by 8.
maps_jumps:
	directive "DJNZ", maps_jump, 2
	directive "JR", maps_jump, 3
	directive "JRNZ", maps_jump, 4
	directive "JRZ", maps_jump, 5
	directive "JRNC", maps_jump, 6
	directive "JRC", maps_jump, 7
	.db	0

; As the find_ routines of operations.s.
find_maps_jump::
	ld	hl,#maps_jumps
	jp	find_directive

; The operand is a distance if its labels and # cancel out, and else an address.
maps_jump:
	add	a,a
	add	a,a
	add	a,a
	call	_emit
	call	is_maps_address
	jr	z,distance
	call	_expression
	jp	emit_relative
distance:
	call	absolute_expression
	jp	emit_distance

; Returns NZ if this is MAPS, and the expression at the cursor adds more labels and # than it
; subtracts. The cursor stays.
is_maps_address::
	ld	a,(m_is_memory)
	or	a
	ret	z
	ld	hl,(_cursor)
	push	hl
	ld	bc,#1		; the count, and the sign
next_term:
	call	at_item_end
	jr	nz,counted
	push	bc
	call	_lex_token
	or	a
	jr	z,other_sign
	ld	a,(_word)
	sub	#'$'
	jr	z,add_if_zero
	call	find_symbol
	ld	a,#CONSTANT
	jr	z,add_if_zero
	ld	a,SYMBOL_FLAGS(iy)
	and	#KIND_BITS
add_if_zero:
	pop	bc
	or	a
	jr	nz,next_term
	ld	a,b
	add	a,c
	ld	b,a
	jr	next_term
other_sign:
	pop	bc
	ld	a,(de)
	inc	de
	ld	(_cursor),de
	ld	c,#1
	cp	#'-'
	jr	nz,next_term
	ld	c,#-1
	jr	next_term
counted:
	pop	hl
	ld	(_cursor),hl
	dec	b
	jp	m,no
	jp	yes
