; Macros and repeat blocks. A macro's text is its parameters' names, an empty name, and its body.

	.module	macros
	.include "zasm/zasm.inc"

	.area	_DATA
local_count::	.ds	2	; starts anew in each pass, so that each gives the same names
any_macro:	.ds	1

	.area	_CODE

; Returns the text of the macro that `word` names in DE, or Z.
find_macro::
	ld	a,(any_macro)
	or	a
	call	nz,_symbol_find
	ret	z
	ld	e,SYMBOL_VALUE(iy)
	ld	d,SYMBOL_VALUE + 1(iy)
	ld	a,d
	or	a
	ret

macro_define::
	inc	a
	ld	(any_macro),a
	call	_symbol_enter
	push	de
	ld	hl,(_space_bottom)
	push	hl
	call	_lex_at_end
	jr	nz,parameters_kept
next_parameter:
	call	keep_name
	call	accept_comma
	jr	nz,next_parameter
parameters_kept:
	call	keep_zero
	call	keep_body
	pop	bc
	pop	iy
	ld	l,SYMBOL_VALUE(iy)
	ld	h,SYMBOL_VALUE + 1(iy)
	ld	d,b
	ld	e,c
compare_with_old:		; the same text again takes no space
	ld	a,(de)
	cp	(hl)
	jr	nz,is_new
	inc	de
	inc	hl
	cp	#END_OF_BODY
	jr	nz,compare_with_old
	ld	(_space_bottom),bc
	ret
is_new:
	ld	SYMBOL_VALUE(iy),c
	ld	SYMBOL_VALUE + 1(iy),b
	ret

; Keeps the lines up to the ENDM that matches the current one. That line becomes the current one.
keep_body:
	call	_lex_expect_end
	ld	b,#1
next_body_line:
	push	bc
	call	next_line
	call	z,no_endm
	jr	z,body_cut_short
	call	block_effect
	pop	bc
	add	a,b
	ld	b,a
	push	bc
	jr	z,last_line
	call	drop_private_comment
	ld	hl,#_line
	call	keep_text
	pop	bc
	jr	next_body_line
last_line:
	ld	hl,(_asm_rules)	; and SLR's: by both, a label before ENDM belongs to the body
	ld	a,h
	or	l
	call	nz,keep_label
body_cut_short:
	pop	bc
	ld	a,#END_OF_BODY
	call	keep
	jp	_lex_skip_rest
no_endm:
	call	complain
	.asciz	"ENDM is missing"

; Keeps what stands before the ENDM that was just read as a line, unless it is blank.
keep_label:
	ld	de,(_cursor)
	ld	hl,#_line
	ld	(_cursor),hl
	call	_lex_peek
	ld	a,l
	ld	hl,#-4
	add	hl,de
	cp	l
	ret	z
	ld	a,(hl)
	push	af
	push	hl
	ld	(hl),#0
	ld	hl,#_line
	call	keep_text
	pop	hl
	pop	af
	ld	(hl),a
	ret

; Returns in A 1 if the line opens a block, -1 if it closes one, or else 0.
block_effect:
	ld	a,(_asm_rules)
	or	a
	call	nz,skip_line_number
	call	word_effect
	or	a
	ret	nz
skip_label:
	ld	hl,(_cursor)
	ld	a,(hl)
	inc	hl
	cp	#'&'
	jr	z,in_label
	cp	#':'
	jr	nz,word_effect
in_label:
	ld	(_cursor),hl
	call	_lex_token
	jr	skip_label
word_effect:
	call	_lex_word
	ret	z
	ld	hl,#block_effects
	call	find_directive
	ret	z
	ld	a,l
	ret
block_effects:
	directive "ENDM", -1, 0
	directive "MACRO", 1, 0
	directive "REPT", 1, 0
	directive "IRP", 1, 0
	directive "IRPC", 1, 0
	directive "MACR", 1, MAPS_ONLY
	.db	0

; A comment that starts with two semicolons takes no space, and is not listed with an expansion.
drop_private_comment:
	ld	hl,#_line
outside_quotes:
	ld	a,(hl)
	or	a
	ret	z
	inc	hl
	ld	c,a
	cp	#SEMICOLON
	jr	nz,may_be_quote
	cp	(hl)
	jr	nz,outside_quotes
	dec	hl
	ld	(hl),#0
	ret
may_be_quote:
	call	_is_quote
	jr	z,outside_quotes
inside_quotes:
	ld	a,(hl)
	or	a
	ret	z
	inc	hl
	cp	c
	jr	nz,inside_quotes
	jr	outside_quotes

; Calls the macro whose text is DE.
macro_call::
	push	de
	call	_source_push
next_argument:
	pop	hl
	ld	a,(hl)
	or	a
	push	hl
	jr	z,surplus_arguments
	call	macro_argument
	ld	a,(m_is_memory)	; in MAPS, a missing argument is 0
	dec	a
	or	(hl)
	jr	nz,bind_argument
	ld	hl,#zero
bind_argument:
	ex	de,hl
	pop	hl
	push	hl
	call	source_bind
	pop	hl
	call	skip_text
	push	hl
	jr	next_argument
drop_argument:
	call	macro_argument
surplus_arguments:
	call	more_arguments
	jr	nz,drop_argument
	pop	hl
	inc	hl
	jp	source_expand
zero:
	.asciz	"0"

; Returns Z at the end of the line, or at a >.
more_arguments:
	call	at_line_end
	dec	a
	ret	z
	ld	a,(hl)
	cp	#'>'
	ret

macro_rept::
	call	deciding_number
	ld	hl,(_space_bottom)
	jr	repeat_block

macro_irp::
	ld	hl,(_space_bottom)
	push	hl
	call	keep_name
	call	expect_comma
	ld	a,#'<'
	call	_lex_expect
	ld	de,#0
next_item:
	inc	de
	push	de
	call	keep_argument
	pop	de
	call	accept_comma
	call	z,more_arguments
	jr	nz,next_item
	ld	a,#'>'
	call	_lex_expect
	pop	hl
	jr	repeat_block

macro_irpc::
	ld	hl,(_space_bottom)
	push	hl
	ld	hl,(_space_top)
	push	hl
	call	keep_name
	call	expect_comma
	call	macro_argument
	ld	de,#0
	ld	a,(_asm_rules)	; by which an empty list counts as one empty item
	dec	a
	or	(hl)
	jr	nz,next_letter
	inc	de
	call	keep
next_letter:
	ld	a,(hl)
	or	a
	jr	z,letters_kept
	call	keep
	call	keep_zero
	inc	hl
	inc	de
	jr	next_letter
letters_kept:
	pop	hl
	ld	(_space_top),hl
	pop	hl
; Starts a block that comes DE times. Its parameter's name and items, if any, are kept from HL on.
repeat_block:
	push	hl
	push	de
	ex	de,hl
	ld	hl,(_space_bottom)
	or	a
	sbc	hl,de
	push	hl
	call	keep_body
	pop	bc
	pop	de
	pop	hl
	ld	a,d
	or	e
	jr	nz,start_block
	ld	(_space_bottom),hl
	ret
start_block:
	push	bc
	push	hl
	dec	de
	push	de
	call	_source_push
	pop	de
	ld	REPEATS(iy),e
	ld	REPEATS + 1(iy),d
	pop	de
	call	borrow_kept
	pop	bc
	ld	a,b
	or	c
	jp	z,source_expand
	push	hl
	add	hl,bc
	ex	(sp),hl
	call	bind_kept
	ld	ITEM(iy),e
	ld	ITEM + 1(iy),d
	pop	hl
	jp	source_expand

; Binds the name at HL to the text after it, as source_bind does.
bind_kept:
	push	hl
	call	skip_text
	ex	de,hl
	pop	hl
	jp	source_bind

macro_local::
	call	check_expanding
	ret	z
next_local:
	ld	hl,(_space_bottom)
	push	hl
	call	keep_name
	ld	a,#'.'
	call	keep
	call	keep
	ld	hl,(local_count)
	inc	hl
	ld	(local_count),hl
	dec	hl
	ld	bc,#4 * 256 + 16
	call	keep_number
	call	keep_zero
	pop	de
	call	borrow_kept
	call	bind_kept
	call	accept_comma
	jr	nz,next_local
	ret

macro_exit::
	call	check_expanding
	ret	z
	call	conditions_close_inner
	call	source_pop
	jp	_lex_expect_end

; Returns Z, with a fault, outside an expansion.
check_expanding:
	call	source_is_expansion
	ret	nz
	call	complain
	.asciz	"only allowed inside a macro"
