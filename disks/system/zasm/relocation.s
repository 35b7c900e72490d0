; Follows an expression step by step, to learn what the linker has to do for it. It is kept as
; `terms` in postfix order, in which a part that the linker does not change is one number.
;
; Each term knows the part that ends with it as a sum: a number plus COUNT times a base. So A - B +
; C is a plain address in whatever order it is written. A part that is no such sum is COMPLEX.

	.module	relocation
	.include "zasm/zasm.inc"

KIND		= 0		; module.h
VALUE		= 1
BASE		= 3
COUNT		= 4
START		= 5		; how many bytes before this term the part starts
TERM_SIZE	= 6
MOST_TERMS	= 24

	.area	_DATA
_terms::	.ds	2
_terms_end::	.ds	2
overflowed:	.ds	1	; the terms are incomplete, and there is a fault

	.area	_CODE

_relocation_begin::
	ld	hl,#relocate_step
	ld	(relocator),hl
	ld	hl,#(MOST_TERMS + 1) * TERM_SIZE
	call	_space_keep
	ld	(_terms),de
	ret

; Takes the step in A and its result in HL.
relocate_step:
	cp	#HIGH
	jr	nc,follow
	ex	de,hl
	or	a
	jp	nz,_module_store
	ld	hl,(_terms)
	ld	(_terms_end),hl
	ld	(overflowed),a
	ret
follow:
	push	ix
	ld	ix,(_terms_end)
	call	step
	ld	de,#TERM_SIZE
	add	ix,de
	ld	(_terms_end),ix
	pop	ix
	ld	a,b		; the base of the whole, if that is a plain address
	or	a
	jr	z,set_base
	dec	c
	jr	z,set_base
	ld	a,#COMPLEX
set_base:
	ld	(_value_base),a
	ret

; Writes the term for step A with the result HL, at IX or in place of earlier ones, and leaves IX on
; it. Returns its base in B and its count in C.
step:
	push	af
	ld	a,(_terms)
	add	a,#MOST_TERMS * TERM_SIZE
	ld	e,a
	ld	a,(_terms_end)
	cp	e
	jr	z,too_long
	pop	af
	cp	#OPERAND
	jr	z,operand
	ld	e,a
	ld	a,(overflowed)
	or	a
	ld	a,e
	jr	nz,start_anew
	ld	b,BASE - TERM_SIZE(ix)
	ld	c,COUNT - TERM_SIZE(ix)
	ld	e,START - TERM_SIZE(ix)
	cp	#SUBTRACT
	jr	nc,two_operands
	push	af
	ld	a,e
	add	a,#TERM_SIZE
	ld	e,a
	pop	af
	cp	#NEGATE
	jp	nz,no_sum
	push	af
	xor	a
	sub	c
	ld	c,a
	pop	af
	jp	operator
too_long:
	pop	af
	ld	(overflowed),a
	call	complain_of_length
start_anew:
	ld	ix,(_terms)
	xor	a
	ld	(_value_base),a
operand:
	ld	a,(_value_base)
	ld	b,a
	ld	c,#1
	cp	#EXTERNAL
	jr	nz,is_number
	ld	hl,(_last_external)
is_number:
	ld	e,#0
store_term:			; of kind A
	ld	KIND(ix),a
	ld	VALUE(ix),l
	ld	VALUE + 1(ix),h
	ld	BASE(ix),b
	ld	COUNT(ix),c
	ld	START(ix),e
	ret
complain_of_length:
	call	complain
	.asciz	"the expression is too long for a linker"

; The right operand has the base B and the count C, and starts E bytes before its last term.
two_operands:
	push	hl
	ld	d,a
	ld	a,b
	or	a
	call	z,as_one_operand
	jr	c,right_dropped
	ld	a,e
	add	a,#2 * TERM_SIZE
	push	ix
	pop	iy
	push	de
	neg
	ld	e,a
	ld	d,#-1
	add	iy,de		; the left one's last term
	pop	de
	neg
	add	a,START(iy)
	ld	e,a
	call	combine
	pop	hl
	ld	a,d
	jr	operator
right_dropped:
	pop	hl
	ld	a,d
	ld	de,#-TERM_SIZE
	add	ix,de
	jp	step

no_sum:
	inc	b
	dec	b
	jr	z,operator
	ld	b,#COMPLEX
; Writes operator A, whose result has the base B and starts E bytes before it.
operator:
	inc	b
	djnz	for_linker
	ld	a,e
	neg
	ld	e,a
	ld	d,#-1
	add	ix,de
	xor	a
	jp	is_number
for_linker:
	cp	#LAST_FOR_LINKER + 1
	call	nc,cannot_relocate
	ld	l,a
	ld	a,#COMPLEX
	jp	store_term

; Returns C if operator D with the number before IX is SHR 8 or AND 0FFH, which a linker knows only
; as HIGH and LOW; then D is that. Keeps BC and E.
as_one_operand:
	ld	a,VALUE + 1 - TERM_SIZE(ix)
	or	a
	ret	nz
	ld	l,VALUE - TERM_SIZE(ix)
	ld	a,d
	ld	h,#LOW
	inc	l
	jr	nz,is_shift
	xor	#AND
	jr	z,is_one
	ret
is_shift:
	xor	#SHR
	ret	nz
	ld	a,l
	xor	#8 + 1
	ret	nz
	ld	h,#HIGH
is_one:
	ld	d,h
	scf
	ret

; Takes operator D, its left operand at IY, and the base and count of its right one in BC. Returns
; those of the result. Keeps DE.
combine:
	ld	a,d
	cp	#ADD
	jr	z,add_counts
	cp	#SUBTRACT
	jr	z,subtract_counts
	cp	#COMPARE + 1
	jr	nc,subtract_counts
	ld	a,b
	or	BASE(iy)
	ret	z
is_complex:
	ld	b,#COMPLEX
	ret
subtract_counts:
	xor	a
	sub	c
	ld	c,a
add_counts:
	ld	a,BASE(iy)
	or	a
	ret	z
	inc	b
	djnz	two_bases
	ld	b,a
	ld	c,COUNT(iy)
	ret
two_bases:
	cp	b
	jr	nz,is_complex
	cp	#EXTERNAL
	jr	nc,is_complex
	ld	a,c
	add	a,COUNT(iy)
	ld	c,a
	ret	nz
	ld	b,a
	ret
