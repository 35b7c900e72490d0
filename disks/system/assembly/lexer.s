; lexer.h, but for what lexer_loops.s has.

	.module	lexer
	.include "assembly/assembly.inc"

	.area	_DATA
_cursor::		.ds	2
_word::			.ds	WORD_LIMIT + 1
_word_length::		.ds	1
_name_characters::	.ds	256

	.area	_CODE

_lex_init::
	ld	de,#name_signs
	ld	b,#0
next_sign:
	ld	a,(de)
	inc	de
	ld	c,a
	ld	hl,#_name_characters
	add	hl,bc
	ld	(hl),a
	or	a
	jr	nz,next_sign
	ld	hl,#_name_characters + 'A'
	ld	de,#_name_characters + 'a'
	ld	a,#'A'
next_letter:
	ld	(hl),a
	ldi
	inc	a
	cp	#'Z' + 1
	jr	nz,next_letter
	ret
name_signs:
	.asciz	"0123456789$.?@_"

; Keeps BC and DE, as do all down to _lex_expect_end.
_lex_at_end::
	call	_lex_peek
	cp	#'!'
	jr	z,yes
; The same, but a ! is no end.
at_line_end::
	call	_lex_peek
	or	a
	jr	z,yes
	cp	#SEMICOLON
	jr	z,yes
no::
	xor	a
	ret

; Returns NZ if the statement ends here or a comma follows.
at_item_end::
	call	_lex_peek
	cp	#COMMA
	jr	nz,_lex_at_end
	jr	yes

accept_comma::
	ld	a,#COMMA
_lex_accept::
	push	af
	call	_lex_peek
	pop	af
	cp	(hl)
	jr	nz,no
	inc	hl
	ld	(_cursor),hl
yes::
	xor	a
	inc	a
	ret

_is_quote::
	cp	#QUOTE
	jr	z,yes
	cp	#DOUBLE_QUOTE
	jr	z,yes
	jr	no

; As with SLR, brackets do for parentheses.
accept_opening::
	ld	a,#'('
	call	_lex_accept
	ret	nz
	ld	a,#'['
	jr	_lex_accept

accept_closing::
	ld	a,#']'
	call	_lex_accept
	ret	nz
	ld	a,#')'
	jr	_lex_accept

expect_closing::
	call	accept_closing
	ret	nz
	ld	a,#')'
	jr	_lex_expect

expect_comma::
	ld	a,#COMMA
_lex_expect::
	push	af
	call	_lex_accept
	pop	hl
	ret	nz
	ld	l,h
	ld	h,a
	ld	(_word),hl
	call	complain
	.asciz	"expected "

_lex_expect_end::
	call	at_line_end
	ret	nz
	call	complain
	.asciz	"unexpected text after the statement"

_lex_skip_rest::
	ld	hl,(_cursor)
	call	skip_text
	dec	hl
	ld	(_cursor),hl
	ret

; Moves HL behind the zero that ends its text. Destroys only AF and BC.
skip_text::
	xor	a
	ld	b,a
	ld	c,a
	cpir
	ret

_lex_recall::
	ld	de,#_word
; Copies the text at HL to DE, with its zero.
copy_text::
	ld	a,(hl)
	ldi
	or	a
	jr	nz,copy_text
	ret

; Takes the opening quote at the cursor, and returns it in C. Keeps B and DE.
open_quotes::
	ld	hl,(_cursor)
	ld	c,(hl)
	jr	take_character

; Inside the quotes C, returns the next character in A, or Z once it has passed the closing quote.
; Keeps BC and DE.
next_quoted::
	ld	hl,(_cursor)
	ld	a,(hl)
	or	a
	jr	z,not_closed
	cp	c
	jr	nz,take_character
	inc	hl
	ld	(_cursor),hl
	cp	(hl)
	jp	nz,no
	or	a
take_character:
	inc	hl
	ld	(_cursor),hl
	ret
not_closed:
	call	complain_as
	.db	'O'
	.asciz	"the string has no closing quote"
