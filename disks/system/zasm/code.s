; code.h, and the directives that choose a segment.

	.module	code
	.include "zasm/zasm.inc"

PROGRAM_START	= 0x100
JUMP_SIZE	= 3

	.area	_DATA
_start_address::	.ds	2
_start_base::		.ds	1
_jump_room::		.ds	2
data_start:		.ds	2
data_used:		.ds	1
common_count:		.ds	1
has_origin:		.ds	1	; this and the next are true if not 0
is_relocatable:		.ds	1	; it has asked for the code segment, or has no ORG
FOR_ALL_PASSES		= . - _start_address

after_code:		.ds	2	; the address after the last byte of the file so far, or 0
code_top:		.ds	2	; the highest of those outside the data segment
sizes:			.ds	2	; of the three segments
_code_size::		.ds	2
_data_size::		.ds	2
left_at:		.ds	6	; where each goes on
FOR_ONE_PASS		= . - after_code

_address::		.ds	2
_location::		.ds	2
_lowest::		.ds	2
_wrapped::		.ds	1
_segment_base::		.ds	1
org_is_absolute::	.ds	1	; as with SLR, while the source has not chosen a segment
segment:		.ds	1	; ABSOLUTE, CODE, DATA, or the base of a common block
size_at:		.ds	2	; where its size is kept

	.area	_CODE

_code_clear::
	ld	hl,#_start_address
	ld	b,#FOR_ALL_PASSES
clear:
	ld	(hl),#0
	inc	hl
	djnz	clear
	ret

_code_begin_pass::
	ld	hl,#after_code
	ld	b,#FOR_ONE_PASS
	call	clear
	ld	hl,#-1
	ld	(_lowest),hl
	ld	a,(_wants_module)
	or	a
	jr	nz,start_with_code
	ld	hl,(data_start)
	ld	(left_at + 2 * DATA),hl
	call	starts_at_zero
	jr	z,start_with_code
	ld	de,#PROGRAM_START
	ld	(left_at + 2 * ABSOLUTE),de
	ld	hl,(_jump_room)
	add	hl,de
	ld	(left_at + 2 * CODE),hl
start_with_code:
	ld	a,#CODE
	jr	enter_segment

; Returns Z if addresses count from 0 up to the first ORG, as with MAC.
starts_at_zero:
	ld	a,(_asm_rules)
	dec	a
	ld	hl,#is_relocatable
	or	(hl)
	ret

; Learns that the source is none of those for which starts_at_zero holds.
start_at_100h:
	call	starts_at_zero
	ld	(hl),h
	ret	nz
	ld	a,(_wants_module)
	or	a
	ret	nz
	jp	_pass_repeat

_code_end_pass::
	or	a
	jr	z,no_jump
	ld	hl,(_start_address)
	ld	de,#-(PROGRAM_START + 1)
	add	hl,de
	jr	nc,no_jump
	ld	hl,#_jump_room
	ld	a,#JUMP_SIZE
	cp	(hl)
	ld	(hl),a
	call	nz,_pass_repeat
no_jump:
	ld	a,(has_origin)
	or	a
	call	z,start_at_100h
	ld	a,#CODE
	call	change_segment
	ld	a,(_wants_module)
	or	a
	ret	nz
	ld	hl,(code_top)
	ld	a,h
	or	l
	jr	nz,place_data
	ld	hl,(_address)
place_data:
	ld	de,(data_start)
	ld	(data_start),hl
	sbc	hl,de
	ret	z
	ld	a,(data_used)
	or	a
	ret	z
	jp	_pass_repeat

; Takes the segment in A.
segment_directive::
	ld	hl,#org_is_absolute
	ld	(hl),#0
	cp	#DATA
	jr	nz,not_data
	ld	(data_used),a
not_data:
	push	af
	cp	#CODE
	call	z,start_at_100h
	pop	af
change_segment:
	push	af
	call	leave_segment
	pop	af
enter_segment:
	call	place_in_tables
	ld	c,(hl)
	inc	hl
	ld	b,(hl)
; Goes on at BC in the segment A, whose size is kept at DE.
enter:
	ld	(segment),a
	ld	(size_at),de
	ld	hl,#_wants_module
	bit	0,(hl)
	jr	nz,set_base
	xor	a
set_base:
	ld	(_segment_base),a
	ld	h,b
	ld	l,c
set_address:
	ld	(_address),hl
	xor	a
	ld	(_wrapped),a
	inc	a
	ld	(_module_moved),a
dephase::
	ld	hl,(_address)
	ld	a,(_segment_base)
; Lets labels count from HL with the base A, while the code goes on where it is.
code_phase::
	ld	(_location),hl
	ld	(_here_base),a
	ret

; Returns where segment A's address is kept in HL, and its size in DE. Keeps A.
place_in_tables:
	ld	c,a
	ld	b,#0
	ld	hl,#sizes
	add	hl,bc
	add	hl,bc
	ex	de,hl
	ld	hl,#left_at - sizes
	add	hl,de
	ret

leave_segment:
	ld	a,(segment)
	cp	#FIRST_COMMON
	jr	nc,note_extent
	call	place_in_tables
	ld	bc,(_address)
	call	store_word
; Notes how far the segment reaches.
note_extent:
	ld	de,(_address)
	ld	hl,(size_at)
	call	raise
	ld	a,(segment)
	cp	#DATA
	ret	z
	ld	hl,(after_code)
	or	a
	sbc	hl,de
	ret	nz
	ld	hl,#code_top
; Raises the word at HL to DE. Keeps DE.
raise:
	ld	a,e
	sub	(hl)
	inc	hl
	ld	a,d
	sbc	a,(hl)
	ret	c
	ld	(hl),d
	dec	hl
	ld	(hl),e
	ret

; Goes on at HL, whose base is A. A plain number counts from the segment's start.
code_origin::
	push	hl
	ld	hl,#_segment_base
	or	a
	jr	z,plain_origin
	sub	(hl)
	call	check_absolute
	jr	move
plain_origin:
	or	(hl)
	ld	a,(org_is_absolute)
	jr	z,move
	dec	a
	call	z,segment_directive
move:
	ld	hl,#has_origin
	ld	(hl),h
	call	note_extent
	pop	hl
	jr	set_address

; Returns NZ between .PHASE and .DEPHASE.
code_is_phased::
	ld	a,(_here_base)
	ld	hl,#_segment_base
	sub	(hl)
	ret	nz
	ld	hl,(_location)
	ld	de,(_address)
	sbc	hl,de
	ret

; A block is a symbol of a macro's kind, with a / before its name and its size as the value. As in
; M80, each COMMON starts at the block's beginning.
common_directive::
	ld	a,(_wants_module)
	or	a
	jr	z,no_linker
	call	leave_segment
	ld	a,#'/'
	call	_lex_expect
	call	_lex_peek
	call	_lex_token
	ld	hl,#_word + NAME_LIMIT - 1
	ld	de,#_word + NAME_LIMIT
	ld	bc,#NAME_LIMIT
	lddr
	ld	a,#'/'
	ld	(de),a
	ld	hl,#_word_length
	inc	(hl)
	ld	a,b
	ld	(_word + NAME_LIMIT + 1),a
	inc	a
	call	_symbol_enter
	push	de
	ld	a,#'/'
	call	_lex_expect
	ld	a,SYMBOL_BASE(iy)
	or	a
	call	z,number_block
	pop	hl
	inc	hl
	inc	hl
	push	hl
	call	defined_in_pass
	ld	bc,#0
	call	nz,store_word
	ld	c,#MACRO
	call	mark_defined
	pop	de
	ld	a,SYMBOL_BASE(iy)
	ld	c,b
	jp	enter
no_linker:
	call	_lex_skip_rest
	call	complain
	.asciz	"COMMON needs /R and ZLINK"

; Gives the block IY a base.
number_block:
	ld	hl,#common_count
	ld	a,(hl)
	inc	(hl)
	add	a,#FIRST_COMMON
	ld	SYMBOL_BASE(iy),a
	cp	#ALIAS
	ret	c
	ld	hl,#too_many
	jp	_report_fatal
too_many:
	.asciz	"too many COMMON blocks"

_emit::
	ld	hl,#_final_pass
	bit	0,(hl)
	call	nz,_output_byte
	ld	hl,(_location)
	inc	hl
	ld	(_location),hl
	ld	de,(_address)
	ld	hl,(_lowest)
	or	a
	sbc	hl,de
	jr	c,advance
	ld	(_lowest),de
advance:
	inc	de
	ld	(_address),de
	ld	(after_code),de
	ld	a,d
	or	e
	ret	nz
wrap:
	ld	a,#1
	ld	(_wrapped),a
	ret

; Leaves HL bytes free. Behind code they count as part of the file; after an ORG they only give
; labels their values.
code_reserve::
	ex	de,hl
	ld	hl,(_location)
	add	hl,de
	ld	(_location),hl
	ld	hl,(_address)
	push	hl
	add	hl,de
	ld	(_address),hl
	call	c,wrap
	call	_output_place
	pop	de
	ld	a,d
	or	e
	ret	z
	ld	a,(_wrapped)
	or	a
	ret	nz
	ld	hl,(after_code)
	sbc	hl,de
	ret	nz
	ld	hl,(_address)
	ld	(after_code),hl
	jp	_output_space
