; What the name of an operation means. Each find_ routine looks for `word`, and returns Z if it is
; not one of its kind. Else HL is the routine, and B has the flags of a directive's row.

	.module	operations
	.include "zasm/zasm.inc"

	.area	_DATA
instruction:	.ds	2	; the row of the one that was found last

	.area	_CODE

; Those that follow the name that they define. Their routines find it in `word`.
naming_directives:
	directive "EQU", equate, 0
	directive "MACRO", macro_define, 0
	directive "SET", assign, 0
	directive "DEFL", assign, M80
	directive "ASET", assign, M80
	directive "ORG", labelled_origin, DR_ONLY
	directive "DEF", assign, MAPS_ONLY
	directive "MACR", macro_define, MAPS_ONLY
	.db	0

data_directives:
	directive "DB", _data_bytes, 0
	directive "DW", _data_words, 0
	directive "DS", storage, 0
	directive "DEFB", _data_bytes, M80
	directive "DEFM", _data_bytes, M80
	directive "DEFW", _data_words, M80
	directive "DEFS", storage, M80
	directive "DC", marked_strings, M80
	directive "DA", _data_words, MAPS_ONLY
	directive "BER", storage, MAPS_ONLY
	.db	0

other_directives:
	directive "ORG", origin, 0
	directive "REPT", macro_rept, 0
	directive "IRP", macro_irp, 0
	directive "IRPC", macro_irpc, 0
	directive "ENDM", stray_endm, 0
	directive "LOCAL", macro_local, 0
	directive "EXITM", macro_exit, 0
	directive "END", end_source, 0
	directive "ASEG", segment_directive, ABSOLUTE
	directive "CSEG", segment_directive, CODE
	directive "DSEG", segment_directive, DATA
	directive "COMMON", common_directive, 0
	directive "PUBLIC", public_names, 0
	directive "GLOBAL", public_names, M80
	directive "ENTRY", public_names, M80
	directive "EXTRN", external_names, 0
	directive "EXT", external_names, M80
	directive "EXTERNAL", external_names, M80
	directive "BYTE", external_bytes, M80+WEAK
	directive ".REQUEST", request_libraries, M80
	directive "NAME", name_module, 0
	directive "MACLIB", _source_include, 0
	directive "INCLUDE", _source_include, M80
	directive "$INCLUDE", _source_include, M80
	directive ".PHASE", phase, M80
	directive ".DEPHASE", dephase, M80
	directive ".RADIX", set_radix, M80
	directive ".COMMENT", long_comment, M80
	directive ".PRINTX", message, M80
	directive ".8080", use_intel, M80
	directive ".Z80", use_zilog, M80
	directive ".MAPS", _use_maps, M80
	directive "PN", begin_maps_program, M80+WEAK
	directive ".LIST", _listing_show, M80+1
	directive ".XLIST", _listing_show, M80
	directive "DEFC", marked_data, M80+WEAK
	directive "DEFZ", zero_ended, M80+WEAK
	directive "ABS", segment_directive, M80+WEAK+ABSOLUTE
	directive "PROG", segment_directive, M80+WEAK+CODE
	directive "DATA", segment_directive, M80+WEAK+DATA
	directive "COM", common_directive, M80+WEAK
	directive "ENT", public_names, M80+WEAK
	directive "LIST", _listing_show, M80+WEAK+1
	directive "NLIST", _listing_show, M80+WEAK
	directive "RIM", interrupt_mask, M80+WEAK+2
	directive "SIM", interrupt_mask, M80+WEAK+3
	directive "TSTIO", test_port, M80+WEAK
	directive "OTIMR", repeated_output, M80+WEAK
	directive "OTDMR", repeated_output, M80+WEAK+1
	directive "TITLE", _lex_skip_rest, 0
	directive "PAGE", _lex_skip_rest, DR_ONLY+WEAK+SOLITARY
	directive "EJECT", _lex_skip_rest, DR_ONLY+WEAK+SOLITARY
	directive "TITL", _lex_skip_rest, MAPS_ONLY
	directive "EJEC", _lex_skip_rest, MAPS_ONLY
	.db	0

; M80's directives that change no code.
without_effect:
	.ascii	".TITLE\0$TITLE\0SUBTTL\0$EJECT\0.SALL\0.LALL\0.XALL\0.SFCOND\0.LFCOND\0.TFCOND\0"
	.asciz	".CREF\0.XCREF\0.Z180\0PAGE\0EJECT\0"

; Carries out what a find_ routine has found.
run_directive::
	ld	a,b
	and	#M80
	call	nz,meet_m80
	ld	a,b
	and	#ARGUMENT_BITS
	jp	(hl)

find_naming::
	ld	hl,#naming_directives
	call	find_directive
	ret	z
	ld	a,(_word)	; SET is one of Zilog's instructions too, but that has two operands
	cp	#'S'
	ret	nz
	ld	a,(_intel_mnemonics)
	or	a
	ret	nz
	ld	de,(_cursor)
look_for_comma:
	ld	a,(de)
	inc	de
	cp	#COMMA
	ret	z
	cp	#SEMICOLON
	jp	z,yes
	or	a
	jr	nz,look_for_comma
	inc	a
	ret

; Returns C too if the operation is weak.
find_operation::
	call	find_instruction
	call	z,find_data
	call	z,find_condition
	jr	nz,found_operation
	ld	hl,#other_directives
	call	find_directive
	call	z,find_without_effect
	ret	z
found_operation:
	ld	a,b
	bit	M80_BIT,a		; M80's names are free for labels under Digital Research's rules
	jr	z,is_weak
	ld	a,(_word)
	cp	#'.'
	ld	a,(_asm_rules)
	jr	nz,weak_by_rules
	xor	a
weak_by_rules:
	rrca
	or	b
is_weak:
	or	#1
	rlca
	ret

find_without_effect:
	ld	hl,#without_effect
next_name:
	ld	a,(hl)
	or	a
	ret	z
	call	is_word
	jr	z,has_no_effect
	call	skip_text
	jr	next_name
has_no_effect:
	ld	hl,#_lex_skip_rest
	ld	b,#M80
	or	b
	ret

; Returns Z if the text at HL is `word`, and leaves HL inside it. Keeps BC.
is_word::
	ld	de,#_word
; The same for the text at DE, with C if that is the lower.
is_same_text::
	ld	a,(de)
	cp	(hl)
	ret	nz
	or	a
	ret	z
	inc	de
	inc	hl
	jr	is_same_text

find_instruction::
	ld	a,(_intel_mnemonics)
	or	a
	jr	z,find_zilog
	call	_intel_find
	ld	hl,#assemble_intel
	jr	found_row
find_zilog:
	ld	a,(m_is_memory)
	or	a
	jr	z,find_z80
	call	find_maps_jump
	ret	nz
	ld	hl,#_maps_rows
	ld	de,(_maps_row_count)
	call	find_long_keyword
find_z80:
	call	z,_zilog_find
	ld	hl,#assemble_zilog
	jr	nz,found_row
	push	hl
	ld	hl,#_z180_rows
	ld	de,(_z180_row_count)
	call	find_long_keyword
	pop	hl
	ld	b,#WEAK
	jr	keep_row
found_row:
	ld	b,#0
keep_row:
	ret	z
	ld	(instruction),de
	ret

assemble_intel:
	ld	hl,(instruction)
	jp	_intel_assemble

; Where a register makes no instruction, as in LD (I),HL, its name may be a symbol's.
assemble_zilog:
	ld	hl,(instruction)
	ld	a,(hl)
	sub	#'L'		; an LD settles that the mnemonics are Zilog's
	inc	hl
	inc	hl
	or	(hl)
	jr	nz,try_registers
	ld	(_trial_is_hasty),a
try_registers:
	ld	hl,(_cursor)
	push	hl
	ld	hl,(instruction)
	call	zilog_try
	pop	hl
	ret	nz
	ld	(_cursor),hl
	inc	a
	ld	(guessed),a
	ld	(symbols_hide_registers),a
	ld	hl,(instruction)
	call	_zilog_assemble
	xor	a
	ld	(symbols_hide_registers),a
	ret

find_data::
	ld	hl,#data_directives
; The same in the table at HL.
find_directive::
	ld	a,(_word_length)
	ld	b,a
	ld	a,(_word)
	ld	c,a
	ld	d,#0
next_row:
	ld	a,(hl)
	or	a
	ret	z
	ld	e,a
	inc	hl
	cp	b
	jr	nz,other_row
	ld	a,(hl)
	cp	c
	jr	z,compare_name
other_row:
	add	hl,de
	inc	hl
	inc	hl
	inc	hl
	jr	next_row
compare_name:
	push	hl
	push	de
	ld	de,#_word
	push	bc
next_letter:
	ld	a,(de)
	cp	(hl)
	jr	nz,other_name
	inc	de
	inc	hl
	djnz	next_letter
	pop	bc
	pop	bc
	pop	bc
	ld	b,(hl)
	inc	hl
	ld	a,(hl)
	inc	hl
	ld	h,(hl)
	ld	l,a
	ld	a,(_asm_rules)
	bit	DR_BIT,b
	jr	nz,counts_if_set
	ld	a,(m_is_memory)
	bit	MAPS_BIT,b
	jr	nz,counts_if_set
	inc	a
counts_if_set:
	or	a
	ret
other_name:
	pop	bc
	pop	de
	pop	hl
	jr	other_row
