; fault.h, and the way in which assembly files report a fault.

	.module	fault
	.include "assembly/assembly.inc"

	.area	_DATA
_fault_letter::		.ds	1
_fault_message::	.ds	2
_fault_subject::	.ds	WORD_LIMIT + 1

	.area	_CODE

; Takes the letter in A and the message in DE. Keeps BC.
_fault::
_fault_about_word::
	ld	hl,#_fault_letter
	inc	(hl)
	dec	(hl)
	ret	nz
	ld	(hl),a
	ld	(_fault_message),de
find_last:
	ld	l,a
	ld	a,(de)
	inc	de
	or	a
	jr	nz,find_last
	ld	de,#_fault_subject
	ld	(de),a
	ld	a,l
	cp	#BLANK
	ret	nz
	push	bc
	ld	hl,#_word
	ld	bc,#WORD_LIMIT + 1
	ldir
	pop	bc
	ret

; Reports the letter and the message that follow the call, and returns to the caller's caller.
; Keeps all registers.
complain_as::
	ex	(sp),hl
	push	af
	ld	a,(hl)
	inc	hl
	jr	report

; The same with no letter before the message.
complain::
	ex	(sp),hl
	push	af
	ld	a,#'S'
report:
	push	de
	ex	de,hl
	call	_fault
	pop	de
	pop	af
	pop	hl
	ret

fault_range::
	call	complain_as
	.db	'V'
	.asciz	"value out of range"

fault_operands::
	call	complain_as
	.db	'R'
	.asciz	"these operands do not fit the instruction"
