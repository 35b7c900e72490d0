; data.h, and the values that follow an opcode.

	.module	data
	.include "assembly/assembly.inc"

	.area	_CODE

; Reads an expression, and emits it as a byte.
byte_expression::
	call	_expression
; Emits HL, the value that was read last, as a byte.
emit_byte_value::
	ld	a,(_value_base)
	or	a
	ld	a,#STORE_BYTE
	jp	nz,relocate
	call	_to_byte
	jp	_emit

; The same two for a word.
word_expression::
	call	_expression
emit_word_value::
	ld	a,(_value_base)
	or	a
	ld	a,#STORE_WORD
	jp	nz,relocate
; Emits HL as it is.
emit_word::
	push	hl
	ld	a,l
	call	_emit
	pop	af
	jp	_emit

; Returns NZ if quotes follow, and are not just the start of an expression.
string_follows::
	call	_lex_peek
	call	_is_quote
	ret	z
	push	hl
	call	open_quotes
skip_quoted:
	call	next_quoted
	jr	nz,skip_quoted
	call	at_item_end
	pop	hl
	ld	(_cursor),hl
	ret

_data_bytes::
	call	string_follows
	jr	nz,string
	call	byte_expression
	call	next_address
next_item:
	call	accept_comma
	jr	nz,_data_bytes
	ret
string:
	call	open_quotes
next_character:
	call	next_quoted
	jr	z,next_item
	push	bc
	call	_emit
	pop	bc
	call	next_address
	jr	next_character

_data_words::
	call	word_expression
	call	next_address
	call	next_address
	call	accept_comma
	jr	nz,_data_words
	ret

; In a list, $ is the address of its own item. Destroys only HL.
next_address:
	ld	hl,(_here)
	inc	hl
	ld	(_here),hl
	ret
