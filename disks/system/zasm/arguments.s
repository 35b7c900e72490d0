; Keeps names and the arguments of macros as texts, at the bottom of free space.

	.module	arguments
	.include "zasm/zasm.inc"

	.area	_CODE

; Keeps the character A, or a zero. Both leave all registers but A as they are.
keep_zero::
	xor	a
keep::
	push	bc
	push	de
	push	hl
	ld	hl,#1
	call	_space_keep
	ld	(de),a
	pop	hl
	pop	de
	pop	bc
	ret

; Reads a name, and reports a fault if there is none.
expect_name::
	call	_lex_word
	ret	nz
	call	_lex_token
	call	complain
	.asciz	"a name is missing"

; Reads a name and keeps it.
keep_name::
	call	expect_name
	ld	hl,#_word
; Keeps the text at HL, with its zero.
keep_text::
	push	hl
	call	skip_text
	pop	de
	push	de
	or	a
	sbc	hl,de
	call	_space_keep
	pop	hl
	ldir
	ret

; Keeps the digits of HL in radix C: B of them or more.
keep_number::
	push	bc
	ld	e,c
	ld	d,#0
	call	divide
	pop	bc
	push	de
	dec	b
	jr	nz,higher_digits
	inc	b
	ld	a,h
	or	l
higher_digits:
	call	nz,keep_number
	pop	de
	ld	a,e
	cp	#10
	sbc	a,#0x69
	daa
	jr	keep

; Reads an argument and its comma. Returns its text in HL, in borrowed space.
macro_argument::
	ld	hl,(_space_bottom)
	push	hl
	call	keep_argument
	call	accept_comma
	pop	de
; Turns all that was kept from DE on into borrowed space, and returns its start in HL.
borrow_kept::
	ld	hl,(_space_bottom)
	push	hl
	ld	(_space_bottom),de
	or	a
	sbc	hl,de
	call	_space_borrow
	ex	de,hl
	add	hl,bc
	ex	de,hl
	pop	hl
	dec	hl
	dec	de
	lddr
	ex	de,hl
	inc	hl
	ret

; Keeps the text up to a comma, a blank or a > that is not its own. The outermost < > are dropped,
; an escape takes the next character as it is, and a leading % stands for the value of an
; expression.
keep_argument::
	ld	a,#'%'
	call	_lex_accept
	call	nz,keep_value
	ld	hl,(_cursor)
	ld	a,(_asm_rules)
	or	a
	ld	bc,#'!'		; the depth of < >, and the escape
	jr	z,next_character
	ld	c,#'^'
next_character:
	ld	a,(hl)
	or	a
	jr	z,argument_ends
	inc	b
	djnz	take_character
	call	is_delimiter
	jr	nz,take_character
argument_ends:
	ld	(_cursor),hl
	jp	keep_zero
take_character:
	inc	hl
	cp	#'<'
	jr	z,open_bracket
	cp	#'>'
	jr	z,close_bracket
	cp	c
	jr	z,escape
	ld	e,a
	call	_is_quote
	ld	a,e
	jr	z,keep_character
	call	keep
	push	hl
find_closing_quote:
	ld	a,(hl)
	inc	hl
	or	a
	jr	z,lone_quote
	cp	e
	jr	nz,find_closing_quote
	pop	hl
keep_quoted:
	ld	a,(hl)
	inc	hl
	call	keep
	cp	e
	jr	nz,keep_quoted
	jr	next_character
lone_quote:
	pop	hl
	jr	next_character
open_bracket:
	inc	b
	dec	b
	call	nz,keep
	inc	b
	jr	next_character
close_bracket:
	djnz	keep_character
	jr	next_character
escape:
	inc	(hl)
	dec	(hl)
	jr	z,keep_character
	inc	b
	dec	b
	call	nz,keep
	ld	a,(hl)
	inc	hl
keep_character:
	ld	e,a
	ld	a,(_asm_rules)	; by which all outside quotes is in upper case
	or	a
	ld	a,e
	push	bc
	push	hl
	call	nz,_upper
	pop	hl
	pop	bc
	call	keep
	jr	next_character

; Returns Z if the character A ends an argument. Destroys only F.
is_delimiter:
	cp	#COMMA
	ret	z
	cp	#BLANK
	ret	z
	cp	#TAB
	ret	z
	cp	#SEMICOLON
	ret	z
	cp	#'>'
	ret

keep_value:
	ld	a,#1
	ld	(in_argument),a
	call	deciding_number
	xor	a
	ld	(in_argument),a
	ld	a,(_radix)
	ld	c,a
	ld	b,#1
	cp	#11
	ld	a,#'0'
	call	nc,keep
	jp	keep_number
