; The numbers and quoted characters of an expression. A value is returned in HL.

	.module	literals
	.include "assembly/assembly.inc"

	.area	_INITIALIZED
_radix::	.ds	1
	.area	_INITIALIZER
	.db	10

	.area	_CODE

; Reads a number or quoted characters.
literal::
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
number_after_sign::		; which is at HL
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
