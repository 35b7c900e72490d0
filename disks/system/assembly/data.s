; data.h, and the values that follow an opcode.

	.module	data
	.include "assembly/assembly.inc"

	.area	_DATA
loose_lists::	.ds	1	; as with SLR, DB may have empty items, and needs no comma after a long string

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
	ld	b,#0
skip_quoted:
	inc	b
	call	next_quoted
	jr	nz,skip_quoted
	call	at_item_end
	call	z,comma_is_left_out
	pop	hl
	ld	(_cursor),hl
	ret

; Returns NZ if a name or a number may follow the string of B - 1 characters, and does, at HL.
comma_is_left_out:
	ld	a,b
	cp	#4
	jp	c,no
	ld	a,(loose_lists)
	or	a
	ret	z
	ld	c,(hl)
	ld	b,#0
	ld	hl,#_name_characters
	add	hl,bc
	ld	a,(hl)
	or	a
	ret

_data_bytes::
	ld	a,(loose_lists)
	or	a
	call	nz,at_item_end
	jr	nz,next_item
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
	jr	z,string_ended
	push	bc
	call	_emit
	pop	bc
	call	next_address
	jr	next_character
string_ended:
	call	at_item_end
	jr	nz,next_item
	jr	_data_bytes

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
