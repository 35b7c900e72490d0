; The part of dialect.h that changes within a pass: whose mnemonics count, and the signs that end a
; trial.

	.module	mnemonics
	.include "zasm/zasm.inc"

	.area	_DATA
_asm_rules::		.ds	1
_slr_rules::		.ds	1	; to take what SLR takes and M80 does not; macros.s reads both at once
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

; WordStar sets bit 7 of some characters. If the line, which has a fault, has one before any string
; or comment, and that does not look like UTF-8, the trial starts anew without that bit.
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

; These four choose the mnemonics: for .Z80, with A = 0;
use_zilog::
	ld	(_trial_is_hasty),a	; the source has spoken
	ld	(org_is_absolute),a
	jr	set_mnemonics
; for the start of a pass, with A = 1 for Intel's;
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
set_maps:			; in which # is another $
	ld	(m_is_memory),a
	neg
	and	#'$'
	ld	(_name_characters + '#'),a
	ret

; for .8080, with A = 0;
use_intel::
	inc	a
	jr	set_mnemonics

; and for PN and .MAPS.
begin_maps_program::
	call	name_module
_use_maps::
	xor	a
	call	use_zilog
	inc	a
	jr	set_maps
