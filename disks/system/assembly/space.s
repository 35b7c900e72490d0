; space.h.

	.module	space

	.area	_DATA
_space_bottom::	.ds	2
_space_top::	.ds	2

	.area	_CODE

_space_init::
	ld	hl,#_free_start
	ld	(_space_bottom),hl
	ld	hl,(_free_end)
	ld	(_space_top),hl
	ret

; This and _space_borrow keep A and IY, and return the size in BC.
_space_keep::
	call	check_room
	ld	h,d
	ld	l,e
	add	hl,bc
	ld	(_space_bottom),hl
	ret

_space_borrow::
	call	check_room
	ld	hl,(_space_top)
	sbc	hl,bc
	ld	(_space_top),hl
	ex	de,hl
	ret

; Ends the program unless HL bytes are free. Returns them in BC, the bottom in DE, and NC.
check_room:
	ld	b,h
	ld	c,l
	ld	hl,(_space_top)
	ld	de,(_space_bottom)
	or	a
	sbc	hl,de
	sbc	hl,bc
	ret	nc
	ld	hl,#no_room
	jp	_report_fatal
no_room:
	.asciz	"out of memory"
