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

; Applies operator A to HL, and to DE if it takes two operands. Keeps BC.
apply:
	push	bc
	push	af
	call	calculate
	pop	af
	pop	bc
	jp	relocate
