; Tells the labels, the definition and the operation of a statement apart.

	.module	fields
	.include "zasm/zasm.inc"

	.area	_DATA
in_margin::	.ds	1	; not 0 if the field in hand starts in the first column
field:		.ds	2	; where it starts
weak_flags:	.ds	1	; of the row that its name has found

	.area	_CODE

; Takes the one or two colons after a label, and returns NZ if there are any; with C for two.
colons::
	ld	a,(_asm_rules)
	or	a
	call	nz,_lex_peek
	ld	hl,(_cursor)
	ld	a,(hl)
	cp	#':'
	jp	nz,no
	inc	hl
	ld	(_cursor),hl
	call	_lex_accept
	rra
	inc	a
	ret

; Reads the labels, and then the definition or the operation.
fields::
	call	_lex_peek
	ld	(field),hl
	call	_lex_word
	jp	z,no_name
	call	colons
	jr	z,no_colon
	call	c,make_public
	call	definition
	ret	nz
label:
	call	define_label
	xor	a
	ld	(in_margin),a
	jr	fields
no_colon:
	call	find_macro
	jr	z,no_macro
	push	de
	call	definition
	pop	de
	ret	nz
	jp	macro_call
no_macro:
	ld	a,(in_margin)
	or	a
	jr	z,indented
	call	definition
	ret	nz
	ld	hl,#find_data	; in NAME DS 8 the name is a label, whatever else it means
	call	next_word_is
	jr	nz,label
indented:
	call	find_operation
	jr	z,no_operation
	jp	nc,run_directive
	ld	a,b		; it is weak
	ld	(weak_flags),a
	call	definition
	ret	nz
	call	is_label
	jr	nz,label
	call	find_operation
	jp	run_directive
no_operation:
	call	definition
	ret	nz
	ld	a,(in_margin)
	or	a
	jr	nz,margin_label
	ld	a,(_intel_mnemonics)
	or	a
	jr	nz,indented_label
	call	_intel_find
	jr	z,indented_label
	call	meet_other_dialect
	call	complain
	.asciz	"needs .8080: "
margin_label:
	call	is_control
	jr	nz,label
	ret
; A misspelt instruction must not pass for a label. So an indented name without a colon needs code
; after it; or under Digital Research's rules any operation, or else a line that uses it.
indented_label:
	call	is_control
	ret	z
	call	_lex_peek
	cp	#COMMA
	jr	z,may_be_data
	call	find_symbol
	jr	z,may_be_label
	ld	a,SYMBOL_FLAGS(iy)
	and	#KIND_BITS
	jr	z,may_be_label
may_be_data:
	call	bare_data
	ret	nz
may_be_label:
	ld	hl,#find_code
	ld	a,(_asm_rules)
	or	a
	jr	z,label_before
	call	_lex_at_end
	ld	hl,#find_any
	jr	z,label_before
	call	define_label
	bit	USED_BIT,SYMBOL_FLAGS(iy)
	ret	nz
	call	recall_name
	jr	unknown_instruction
label_before:
	call	next_word_is
	jp	nz,label
unknown_instruction::
	call	complain
	.asciz	"unknown instruction: "

no_name:
	call	_lex_peek
	cp	#'('
	jr	z,bare_data
	call	_is_quote
	jr	nz,bare_data
	ld	a,(hl)
	call	digit_value
	cp	#10
	ret	nc
; M80 takes a list of values without a directive for DB. Emits it and returns NZ, if the source is
; likely to be M80's. Macros are left out, since they provoke an error with such a line.
bare_data:
	ld	a,(line_is_expanded)
	dec	a
	ld	hl,#_prefers_m80
	and	(hl)
	ret	z
	ld	hl,(field)
	ld	(_cursor),hl
	call	_data_bytes
	jp	yes

; Skips the line and returns Z if it is one like $-MACRO, which is about MAC's listing.
is_control:
	ld	a,(_asm_rules)
	dec	a
	ret	nz
	ld	hl,(_word)
	ld	de,#'$'
	or	a
	sbc	hl,de
	ret	nz
	call	_lex_skip_rest
	xor	a
	ret

; Returns NZ if `word`, which is the name of a weak operation too, is a label here.
is_label:
	ld	a,(in_margin)
	or	a
	ret	z
	call	_lex_at_end
	jr	z,operation_follows
	ld	a,(weak_flags)
	cpl
	and	#SOLITARY
	ret
operation_follows:
	ld	hl,#find_any
; Returns what the routine at HL says of the next word, and Z if there is none. The field's name
; stays in `word`, and the cursor behind it.
next_word_is:
	ld	de,(_cursor)
	push	de
	push	hl
	call	_lex_word
	pop	de
	call	nz,jump_to_de
	pop	hl
	push	af
	call	recall_field
	pop	af
	ret

; Reads the name at `field` into `word` again, and puts the cursor at HL.
recall_field:
	push	hl
	ld	hl,(field)
	ld	(_cursor),hl
	call	_lex_token
	pop	hl
	ld	(_cursor),hl
	ret

; If a directive follows that defines the field's name, carries it out and returns NZ.
definition:
	ld	hl,(_cursor)
	push	hl
	call	_lex_word
	jr	z,nothing_follows
	call	find_naming
	jr	nz,defines
	pop	hl
	call	recall_field
	xor	a
	ret
nothing_follows:
	pop	hl
	ret
defines:
	ex	(sp),hl
	push	bc
	ld	hl,(_cursor)
	call	recall_field
	pop	bc
	pop	hl
	call	run_directive
	jp	yes

; Defines `word` as a label. Returns the symbol in IY.
define_label:
	call	enter_symbol
; The same for the symbol DE.
place_label::
	push	de
	ld	hl,(_location)
	push	hl
	call	_listing_value
	pop	hl
	pop	iy
	ld	a,(_here_base)
	ld	b,a
	ld	c,#LABEL
	ld	a,(_asm_rules)
	or	a
	jp	z,confirm_symbol
	ld	a,SYMBOL_FLAGS(iy)	; see `assign`
	and	#KIND_BITS
	cp	#VARIABLE
	jp	nz,confirm_symbol
	ld	SYMBOL_FLAGS(iy),c
	jp	define_symbol

; These return NZ if `word` is an operation of a kind: any; or one that makes code.
find_any:
	call	find_macro
	ret	nz
	jp	find_operation
find_code:
	call	find_macro
	call	z,find_instruction
	ret	nz
	jp	find_data
