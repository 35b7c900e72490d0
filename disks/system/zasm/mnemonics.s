; The part of dialect.h that changes within a pass: whose mnemonics count, and MAPS's relative jumps.

	.module	mnemonics
	.include "zasm/zasm.inc"

	.area	_DATA
_asm_rules::		.ds	1
_slr_rules::		.ds	1	; where SLR takes what M80 does not, or the two differ without harm
_intel_mnemonics::	.ds	1

	.area	_CODE

; Notes a sign of M80's language. Keeps BC and HL.
meet_m80::
	ld	a,(_asm_rules)
	or	a
	ret	z
; Gives a hasty trial up. Destroys only AF.
meet_other_dialect::
	ld	a,(_trial_is_hasty)
	or	a
	ret	z
give_up:
	ld	(_trial_given_up),a
	ld	(source_ended),a
	ret

; WordStar sets bit 7 of some characters. If the line, which has a fault, has one before any string or
; comment, and that does not look like UTF-8, the trial starts anew without that bit.
look_for_wordstar::
	ld	hl,#_line
next_character:
	ld	a,(hl)
	inc	hl
	or	a
	ret	z
	jp	m,has_bit_7
	cp	#SEMICOLON
	ret	z
	call	_is_quote
	jr	z,next_character
	ret
has_bit_7:
	cp	#0xC2
	jr	c,strip
	ld	a,(hl)
	and	#0xC0
	cp	#0x80
	ret	z
strip:
	ld	a,#1
	ld	(_strips_bit_7),a
	jr	give_up

use_zilog::
	ld	(_trial_is_hasty),a	; the source has spoken
	ld	(org_is_absolute),a
	jr	set_mnemonics
_use_mnemonics::
	ld	h,a
	ld	a,(_slr_rules)
	ld	(loose_lists),a
	ld	a,(_prefers_slr)
	ld	(org_is_absolute),a
	ld	a,h
set_mnemonics:
	ld	(_intel_mnemonics),a
	xor	a
set_maps:
	ld	(m_is_memory),a
	neg
	and	#'$'
	ld	(_name_characters + '#'),a
	ret

use_intel::
	inc	a
	jr	set_mnemonics

begin_maps_program::
	call	name_module
_use_maps::
	xor	a
	call	use_zilog
	inc	a
	jr	set_maps

; The argument is the opcode divided by 8.
maps_jumps:
	directive "DJNZ", maps_jump, 2
	directive "JR", maps_jump, 3
	directive "JRNZ", maps_jump, 4
	directive "JRZ", maps_jump, 5
	directive "JRNC", maps_jump, 6
	directive "JRC", maps_jump, 7
	.db	0

; As the find_ routines of operations.s.
find_maps_jump::
	ld	hl,#maps_jumps
	jp	find_directive

; The operand is a distance if its labels and # cancel out, and else an address.
maps_jump:
	add	a,a
	add	a,a
	add	a,a
	call	_emit
	call	is_maps_address
	jr	z,distance
	call	_expression
	jp	emit_relative
distance:
	call	absolute_expression
	jp	emit_distance

; Returns NZ if this is MAPS, and the expression at the cursor adds more labels and # than it
; subtracts. The cursor stays.
is_maps_address::
	ld	a,(m_is_memory)
	or	a
	ret	z
	ld	hl,(_cursor)
	push	hl
	ld	bc,#1		; the count, and the sign
next_term:
	call	at_item_end
	jr	nz,counted
	push	bc
	call	_lex_token
	or	a
	jr	z,other_sign
	ld	a,(_word)
	sub	#'$'
	jr	z,add_if_zero
	call	find_symbol
	ld	a,#CONSTANT
	jr	z,add_if_zero
	ld	a,SYMBOL_FLAGS(iy)
	and	#KIND_BITS
add_if_zero:
	pop	bc
	or	a
	jr	nz,next_term
	ld	a,b
	add	a,c
	ld	b,a
	jr	next_term
other_sign:
	pop	bc
	ld	a,(de)
	inc	de
	ld	(_cursor),de
	ld	c,#1
	cp	#'-'
	jr	nz,next_term
	ld	c,#-1
	jr	next_term
counted:
	pop	hl
	ld	(_cursor),hl
	dec	b
	jp	m,no
	jp	yes
