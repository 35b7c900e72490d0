; expression.h. Between the routines of this file a value is in HL, and the operator that follows
; it, which has been read already, is in C with its level in B.

	.module	expression
	.include "assembly/assembly.inc"

NO_OPERATOR	= 0		; the levels, from the loosest on
EITHER		= 1
BOTH		= 2
RELATION	= 3
SUM		= 4
PRODUCT		= 5
DEEPEST		= 16
NUL		= BEGIN		; like the others that take one operand, it lies below SUBTRACT

	.area	_DATA
_here::		.ds	2
_here_base::	.ds	1
_value_base::	.ds	1
; If set, this is called for each step, with the step in A and its result in HL. It keeps
; `value_base` up to date, and writes the values whose base is not 0.
relocator::	.ds	2
in_argument::	.ds	1	; of a macro, where < > and & are no operators
depth:		.ds	1

	.area	_INITIALIZED
_radix::	.ds	1
	.area	_INITIALIZER
	.db	10

	.area	_CODE

	.macro	operator name, step, level
	.ascii	name
	.db	step, level
	.endm

named_operators:
	operator "AND\0", AND, BOTH
	operator "EQ\0\0", COMPARE+EQUAL, RELATION
	operator "GE\0\0", COMPARE+GREATER+EQUAL, RELATION
	operator "GT\0\0", COMPARE+GREATER, RELATION
	operator "HIGH", HIGH, PRODUCT
	operator "LE\0\0", COMPARE+LESS+EQUAL, RELATION
	operator "LOW\0", LOW, PRODUCT
	operator "LT\0\0", COMPARE+LESS, RELATION
	operator "MOD\0", MOD, PRODUCT
	operator "NE\0\0", COMPARE+LESS+GREATER, RELATION
	operator "NOT\0", NOT, BOTH
	operator "NUL\0", NUL, PRODUCT
	operator "OR\0\0", OR, EITHER
	operator "SHL\0", SHL, PRODUCT
	operator "SHR\0", SHR, PRODUCT
	operator "XOR\0", XOR, EITHER
NAMED_OPERATORS	= (. - named_operators) / SHORT_ROW

signs:
	.db	'+', 0, ADD, SUM
	.db	'-', 0, SUBTRACT, SUM
	.db	'*', 0, MULTIPLY, PRODUCT
	.db	'/', 0, DIVIDE, PRODUCT
ARITHMETIC_SIGNS = (. - signs) / 4
	.db	'&', 0, AND, BOTH
	.db	'|', 0, OR, EITHER
	.db	'=', 0, COMPARE + EQUAL, RELATION
	.db	'<', '<', SHL, PRODUCT
	.db	'<', '=', COMPARE + LESS + EQUAL, RELATION
	.db	'<', '>', COMPARE + LESS + GREATER, RELATION
	.db	'<', 0, COMPARE + LESS, RELATION
	.db	'>', '>', SHR, PRODUCT
	.db	'>', '=', COMPARE + GREATER + EQUAL, RELATION
	.db	'>', 0, COMPARE + GREATER, RELATION
SIGNS		= (. - signs) / 4

; Returns the value in HL too.
_expression::
	xor	a
	call	relocate
	xor	a
	call	evaluate
	ld	d,h
	ld	e,l
	ret

; The same, for a value that the linker must not change.
absolute_expression::
	call	_expression
	ld	a,(_value_base)
; Reports a fault unless the base A is 0. Keeps all registers but F.
check_absolute::
	or	a
	ret	z
cannot_relocate::
	call	complain
	.asciz	"this value cannot be relocated"

; Keeps HL.
_to_byte::
	ld	a,h
	inc	a
	cp	#2
	call	nc,fault_range
	ld	a,l
	ret

; Tells the relocator of step A with the result HL. Keeps BC and HL.
relocate::
	ld	de,(relocator)
	inc	d
	dec	d
	ret	z
	push	bc
	push	hl
	call	jump_to_de
	pop	hl
	pop	bc
	ret
jump_to_de::
	push	de
	ret

; Reads operands for as long as the operators between them lie above level A.
evaluate:
	push	af
	ld	hl,#depth
	inc	(hl)
	ld	a,#DEEPEST
	cp	(hl)
	call	operand
next_operator:
	pop	af
	cp	b
	jr	nc,evaluated
	push	af
	push	hl
	push	bc
	ld	a,b
	call	evaluate
	pop	de
	ld	a,e
	ex	de,hl
	pop	hl
	call	apply
	jr	next_operator
evaluated:
	ld	a,(depth)
	dec	a
	ld	(depth),a
	ret

too_deep:
	call	plain_value
	ld	b,#NO_OPERATOR
	call	complain_as
	.db	'O'
	.asciz	"the expression is nested too deeply"

; Reads an operand and the operator after it, unless C says that the nesting is too deep.
operand:
	ld	a,#0
	ld	(_value_base),a
	jr	c,too_deep
	call	_lex_word
	jr	z,unnamed
	call	find_operator
	jr	z,named
	jr	nc,named
	cp	#NOT
	jr	z,prefixed
	push	bc
	call	_name_hides_operator
	pop	bc
	or	a
	jr	nz,named
	or	c
	jr	z,nul
	ld	a,(_asm_rules)
	or	a
	jr	z,prefixed
	ld	b,#NO_OPERATOR
prefixed:			; by operator C, which takes what lies above level B
	push	bc
	ld	a,b
	call	evaluate
	pop	de
	ld	a,e
	jp	apply
nul:
	call	at_line_end
	push	af
	call	_lex_skip_rest
	pop	af
	rra
	sbc	hl,hl
	jr	plain_value
named:
	call	name
	jr	plain_value
unnamed:
	call	accept_opening
	jr	nz,grouped
	ld	a,(hl)
	inc	hl
	ld	bc,#PRODUCT * 256 + NOT
	cp	#'~'
	jr	z,signed
	ld	c,#NEGATE
	cp	#'-'
	jr	z,minus
	cp	#'+'
	jr	z,plus
	call	literal
plain_value:
	ld	a,#OPERAND
	call	relocate
read_operator:			; keeps HL
	push	hl
	call	at_item_end
	ld	b,#NO_OPERATOR
	call	z,take_operator
	pop	hl
	ret
grouped:
	xor	a
	call	evaluate
	push	hl
	call	expect_closing
	pop	hl
	jr	read_operator
minus:
	ld	a,(_asm_rules)
	or	a
	jr	z,signed
	ld	b,#SUM
signed:
	ld	(_cursor),hl
	jr	prefixed
plus:
	ld	(_cursor),hl
	ld	a,b
	jp	evaluate

; Takes the operator at the cursor, which is HL too, if there is one.
take_operator:
	push	hl
	call	_lex_word
	jr	z,take_sign
	call	find_operator
	pop	hl
	jr	z,put_back
	ret	nc
put_back:
	ld	b,#NO_OPERATOR
taken:
	ld	(_cursor),hl
	ret
take_sign:
	pop	de
	ld	hl,#signs
	ld	b,#SIGNS
	ld	a,(in_argument)
	or	a
	jr	z,next_sign
	ld	b,#ARITHMETIC_SIGNS
next_sign:
	ld	a,(de)
	cp	(hl)
	inc	hl
	jr	nz,other_sign
	ld	a,(hl)
	or	a
	jr	z,sign_found
	inc	de
	ld	a,(de)
	cp	(hl)
	jr	z,sign_found
	dec	de
other_sign:
	inc	hl
	inc	hl
	inc	hl
	djnz	next_sign
	ret
sign_found:
	inc	hl
	ld	c,(hl)
	inc	hl
	ld	b,(hl)
	ex	de,hl
	inc	hl
	jr	taken

; Returns Z unless `word` is an operator. Else it is in A and BC, with C if it takes one operand.
find_operator:
	ld	hl,#named_operators
	ld	e,#NAMED_OPERATORS
	call	find_keyword
	ret	z
	ld	c,KEYWORD_LIMIT(iy)
	ld	b,KEYWORD_LIMIT + 1(iy)
	ld	a,c
	cp	#SUBTRACT	; which has no name
	ret

; Returns the value of the name in `word`: of $, of M80's X'1F', or of a symbol.
name:
	ld	hl,(_word)
	ld	a,h
	or	a
	jr	nz,symbol
	ld	a,l
	cp	#'$'
	jr	nz,other_letter
	ld	a,(_here_base)
	ld	(_value_base),a
	ld	hl,(_here)
	ret
other_letter:
	ld	hl,(_cursor)
	cp	#'X'
	jr	nz,symbol
	ld	a,(hl)
	cp	#QUOTE
	jr	nz,symbol
	ld	c,#16
	call	number_after_sign
	ex	de,hl
	ld	a,#QUOTE
	call	_lex_expect
	ex	de,hl
	ret
symbol:
	call	_name_value
	ex	de,hl
	ret

; Reads a number or quoted characters.
literal:
	call	_lex_peek
	ld	c,#2
	cp	#'%'
	jr	z,number_after_sign
	call	_is_quote
	jr	nz,characters
	ld	a,(_radix)
	ld	c,a
	ld	a,(hl)
	cp	#'#'
	jr	nz,number
	ld	a,#10
	cp	c
	ld	c,a
	jr	z,number
number_after_sign:		; which is at HL
	inc	hl
	ld	(_cursor),hl
number:				; in radix C, unless it has a suffix
	push	bc
	call	_lex_token
	pop	bc
word_in_radix:
	ld	hl,#0
	ld	de,#_word
	ld	a,(_word_length)
	ld	b,a
	or	a
	jr	nz,choose_radix
	call	complain_as
	.db	'E'
	.asciz	"a value is missing"

characters:
	call	open_quotes
	ld	de,#0
	ld	b,d
next_character:
	call	next_quoted
	jr	z,quotes_closed
	ld	d,e
	ld	e,a
	inc	b
	jr	next_character
quotes_closed:
	ld	h,d
	ld	l,e
	ld	a,b
	cp	#2
	ret	c
	jr	nz,too_many_characters
	ld	a,(_asm_rules)
	or	a
	ret	z
	ld	h,e
	ld	l,d
	ret
too_many_characters:
	call	complain_as
	.db	'E'
	.asciz	"a value holds at most two characters"

_word_as_number::
	ld	a,(_radix)
	ld	c,a
	call	word_in_radix
	ex	de,hl
	ret

suffixes:
	.db	'H', 16, 'D', 10, 'O', 8, 'Q', 8, 'B', 2, 0

; The number is the B characters at DE, and C is the usual radix.
choose_radix:
	dec	a
	jr	z,digits
	ld	l,a
	add	hl,de
	dec	a
	jr	z,try_suffix
	ld	a,(de)
	cp	#'0'
	jr	nz,try_suffix
	ld	a,(_word + 1)
	cp	#'X'
	jr	nz,try_suffix
	inc	de
	inc	de
	ld	c,#16
	dec	b
	jr	drop_one
try_suffix:
	ld	a,(hl)
	call	digit_value
	cp	c
	jr	c,digits
	ld	a,(hl)
	ld	hl,#suffixes - 1
next_suffix:
	inc	hl
	inc	(hl)
	dec	(hl)
	jr	z,digits
	cp	(hl)
	inc	hl
	jr	nz,next_suffix
	ld	c,(hl)
drop_one:
	dec	b
; Returns the value of the B digits at DE in radix C.
digits::
	ld	hl,#0
next_digit:
	ld	a,(de)
	inc	de
	call	digit_value
	cp	c
	call	nc,not_a_number
	push	de
	push	bc
	ex	de,hl
	ld	l,a
	ld	h,#0
add_multiple:			; HL += DE * C
	srl	c
	jr	nc,double
	add	hl,de
	call	c,too_large
double:
	inc	c
	dec	c
	jr	z,digit_added
	sla	e
	rl	d
	call	c,too_large
	jr	add_multiple
digit_added:
	pop	bc
	pop	de
	djnz	next_digit
	ret
not_a_number:
	call	complain_as
	.db	'V'
	.asciz	"not a number: "
too_large:
	call	complain_as
	.db	'V'
	.asciz	"too large for 16 bits: "

; Turns the character A into the value of a digit; into 16 or more if it is none.
digit_value::
	sub	#'0'
	cp	#10
	ret	c
	sub	#'A' - '0' - 10
	cp	#10
	ret	nc
	sbc	a,a
	ret

; Applies operator A to HL, and to DE if it takes two operands. Keeps BC.
apply:
	push	bc
	push	af
	call	calculate
	pop	af
	pop	bc
	jp	relocate

calculate:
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
