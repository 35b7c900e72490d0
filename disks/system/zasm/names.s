; What a name stands for, and the directives that define names or share them with other modules.

	.module	names
	.include "zasm/zasm.inc"

	.area	_DATA
_last_external::	.ds	2

	.area	_CODE

_name_hides_operator::
	call	find_symbol
	ret	z
	jp	yes

_name_value::
	ld	hl,(_cursor)
	ld	a,#'#'
	cp	(hl)
	jr	nz,look_up
	inc	hl
	cp	(hl)
	jr	nz,look_up
	inc	hl
	ld	(_cursor),hl
	call	make_external
look_up:
	call	find_symbol
	jr	z,no_symbol
	call	found_value
	ld	a,(_value_base)
	cp	#ALIAS
	ret	c
	jr	z,external_value
	push	iy
	pop	de
external_value:			; of the symbol DE
	ld	(_last_external),de
	ld	de,#0
	ld	a,(_wants_module)
	neg
	and	#EXTERNAL
	ld	(_value_base),a
	ret	nz
	call	complain
	.asciz	"an external name needs /R and ZLINK: "
no_symbol:
	ld	a,(_intel_mnemonics)
	or	a
	jr	z,hex_number
	call	_intel_register
	call	c,_intel_opcode
	ret	nc
hex_number:			; such as $70, unless a symbol has that name
	ld	hl,#_word
	ld	a,(hl)
	cp	#'$'
	jr	nz,undefined
	ld	b,#0
next_digit:
	inc	hl
	ld	a,(hl)
	or	a
	jr	z,all_digits
	inc	b
	call	digit_value
	cp	#16
	jr	c,next_digit
undefined:
	xor	a
	jp	found_value
all_digits:
	call	look_ahead
	ld	de,#_word + 1
	ld	c,#16
	call	digits
	ex	de,hl
	ret

equate::
	call	enter_symbol
	push	de
	call	is_maps_address
	ld	c,#CONSTANT
	jr	z,give_value
	ld	c,#LABEL
	jr	give_value

; MAC reads a library only in its first pass, so a label may replace a variable that a library sets.
assign::
	call	enter_symbol
	ld	a,(_asm_rules)
	or	a
	jr	z,is_variable
	call	defined_in_pass
	jr	z,is_variable
	ld	a,SYMBOL_FLAGS(iy)
	and	#KIND_BITS | PASS_BITS
	jr	z,is_variable
	cp	#CONSTANT
	jp	c,_lex_skip_rest
is_variable:
	push	de
	ld	c,#VARIABLE
give_value:			; of kind C, to the symbol on the stack
	push	bc
	call	_deciding_expression
	pop	bc
	pop	iy
	ld	b,a
	cp	#EXTERNAL
	jr	nz,is_local
	ld	a,h
	or	l
	ld	a,b
	jr	nz,is_local
	ld	hl,(_last_external)
	ld	b,#ALIAS
	jr	value_known
is_local:
	call	check_local
	ld	b,a
value_known:
	ld	a,(_fault_letter)
	cp	#'U'
	call	nz,confirm_symbol
	ld	l,SYMBOL_VALUE(iy)
	ld	h,SYMBOL_VALUE + 1(iy)
	jp	_listing_value

; As define_symbol, but a symbol may be given its own value again, whatever the kinds.
confirm_symbol::
	call	defined_in_pass
	call	z,compare_value
	ret	z
	jp	define_symbol

; Makes `word` public.
make_public::
	call	enter_symbol
	set	PUBLIC_BIT,SYMBOL_FLAGS(iy)
	ret

public_names::
	call	_lex_peek
	push	hl
	call	_lex_word
	call	nz,make_public
	pop	hl
	ld	(_cursor),hl
	call	_expression	; it must exist, and here
	ld	a,(_value_base)
	call	check_local
	call	accept_comma
	jr	nz,public_names
	ret

; BYTE EXTRN and its like say no more than EXTRN, since any external name may be used as a byte.
external_bytes::
	call	expect_name
external_names::
	call	expect_name
	call	make_external
	call	accept_comma
	jr	nz,external_names
	ret

; Makes `word` external.
make_external:
	call	enter_symbol
	ld	c,#CONSTANT
	ld	a,SYMBOL_BASE(iy)
	cp	#EXTERNAL
	jp	nc,mark_defined
	ld	hl,#0
	ld	b,#EXTERNAL
	jp	define_symbol

request_libraries::
	call	expect_name
	call	_module_request
	call	accept_comma
	jr	nz,request_libraries
	ret

; The name may stand in parentheses and quotes.
name_module::
	ld	a,#'('
	call	_lex_accept
	ld	a,#QUOTE
	call	_lex_accept
	call	_lex_peek
	call	_lex_token
	ld	hl,#_word
	ld	de,#_module_name
	ld	bc,#NAME_LIMIT
	or	a
	jr	z,module_named
	ldir
module_named:
	jp	_lex_skip_rest
