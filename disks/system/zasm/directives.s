; The directives for data, addresses and the source's text. Each reads its operands from the cursor.

	.module	directives
	.include "zasm/zasm.inc"

PREFIX_ED	= 0xED

	.area	_CODE

; Returns in HL and DE a value on which addresses depend, and that the linker must not change.
deciding_number::
	call	_deciding_expression
	jp	check_absolute

; Digital Research gives a label before ORG the new address.
labelled_origin::
	call	enter_symbol
	push	de
	call	origin
	pop	de
	jp	place_label

origin::
	call	code_is_phased
	call	nz,origin_in_phase
	call	_deciding_expression
	call	code_origin
	call	_output_place
list_location:
	ld	hl,(_location)
	jp	_listing_value
origin_in_phase:
	call	complain
	.asciz	"ORG cannot stand between .PHASE and .DEPHASE"

phase::
	call	_deciding_expression
	call	check_local
	jp	code_phase

; Reports a fault, and returns 0, unless the base A is one of this module's. Keeps HL.
check_local::
	cp	#ALIAS
	ret	c
	xor	a
	jp	cannot_relocate

storage::
	call	deciding_number
	push	hl
	call	list_location
	call	accept_comma
	pop	hl
	jp	z,code_reserve
	push	hl
	call	_expression
	pop	bc
fill:
	ld	a,b
	or	c
	ret	z
	dec	bc
	push	bc
	push	hl
	call	emit_byte_value
	pop	hl
	pop	bc
	jr	fill

; DC. M80 sets bit 7 at the end of each string. SLR allows other items, and marks only the last.
marked_strings::
	ld	hl,(_cursor)
	push	hl
next_string:
	call	string_follows
	jr	z,choose_marks
	call	open_quotes
skip_string:
	call	next_quoted
	jr	nz,skip_string
	call	accept_comma
	jr	nz,next_string
	inc	a
choose_marks:
	pop	hl
	ld	(_cursor),hl
; DEFC, with A = 0. With 1, every item is marked.
marked_data::
	push	af
	call	string_follows
	jr	nz,marked_string
	call	absolute_expression
	call	_to_byte
	ld	e,a
	jr	item_ends
marked_string:
	call	open_quotes
	call	next_quoted
	jr	z,next_item
next_character:
	ld	e,a
	call	next_quoted
	jr	z,item_ends
	push	af
	push	bc
	ld	a,e
	call	_emit
	pop	bc
	pop	af
	jr	next_character
item_ends:
	call	_lex_at_end
	pop	bc
	push	bc
	or	b
	rrca
	or	e
	call	_emit
next_item:
	call	accept_comma
	pop	bc
	ld	a,b
	jr	nz,marked_data
	ret

zero_ended::
	call	_data_bytes
	xor	a
	jp	_emit

; The 8085's RIM and SIM, with the high digit of the opcode in A.
interrupt_mask::
	add	a,a
	add	a,a
	add	a,a
	add	a,a
	ld	c,a
	ld	a,(_intel_mnemonics)
	or	a
	ld	a,c
	jp	nz,_emit
	jp	unknown_instruction

; The Z180's instructions whose names are too long for a row: TSTIO,
test_port::
	ld	hl,#PREFIX_ED + 256 * 0x74
	call	emit_word
	jp	byte_expression

; and OTIMR and OTDMR, with 0 or 1 in A.
repeated_output::
	add	a,a
	add	a,a
	add	a,a
	or	#0x93
	ld	h,a
	ld	l,#PREFIX_ED
	jp	emit_word

end_source::
	ld	a,#1
	ld	(source_ended),a
	call	_lex_at_end
	ret	nz
	call	_expression
	ld	(_start_address),hl
	ld	a,(_value_base)
	call	check_local
	ld	(_start_base),a
	ret

set_radix::
	ld	a,#10
	ld	(_radix),a
	call	deciding_number
	dec	hl
	dec	hl
	ld	bc,#2 - 17
	add	hl,bc
	jp	c,fault_range
	ld	a,e
	ld	(_radix),a
	ret

; Everything up to the next appearance of the first character is a comment.
long_comment::
	call	_lex_peek
	or	a
	ret	z
	inc	hl
	ld	c,a
look_for_delimiter:
	ld	a,(hl)
	inc	hl
	cp	c
	jp	z,_lex_skip_rest
	or	a
	jr	nz,look_for_delimiter
	push	bc
	call	next_line
	pop	bc
	ld	hl,(_cursor)
	jr	nz,look_for_delimiter
	call	complain
	.asciz	"the comment has no end"

message::
	call	_lex_peek
	call	_dialect_message
	jp	_lex_skip_rest

stray_endm::
	call	complain
	.asciz	"there is no macro or block for this ENDM"
