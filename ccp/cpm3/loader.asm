; The loader: function 59, and the start of a program. It is the oldest module in the chain, and
; leaves it when a program starts that has no use for it.
;
; This file follows the six bytes of a serial number. The CCP starts with it, and copies it from
; there, so the routines of modules.asm also run in the CCP.

loader		equ	$ - serial_size

	jp	loader_entry
loader_next:
	jp	0
loader_previous:
	dw	0
	db	0, 0, 'LOADER  ', 0ffh, 0, 0

loader_entry:
	ld	a,c
	cp	bdos_overlay
	jp	z,load_overlay
	cp	bdos_read_line
	jp	nz,pass_on
	ld	hl,(line_hook)
	ld	a,h
	or	a
	jp	z,pass_on
	jp	(hl)

; Loads the file that is open in launch_fcb, and starts it in user area A.
launch:
	ld	sp,program_stack
	ld	hl,warm_boot
	push	hl
	push	af
	xor	a
	ld	(header_seen),a
	ld	de,launch_fcb
	ld	c,bdos_overlay
	call	bdos
	pop	de
	push	af
	ld	e,d
	ld	c,bdos_user_code
	call	bdos
	pop	af
	or	a
	jp	nz,cannot_load
	ld	hl,(load_end)
	ld	a,h
	dec	a
	or	l
	jp	z,nothing_loaded
	ld	a,(loader_previous + 1)
	ld	hl,header_seen
	or	(hl)
	ld	hl,diverted
	or	(hl)
	call	z,leave_chain
	ld	hl,event_launch
	ld	de,launch_fcb
	call	report
	jp	program_start

leave_chain:
	ld	l,scb_loader
	call	scb
	ld	(hl),0
	ld	hl,(loader_next + 1)
	jp	set_top

cannot_load:
	ld	de,cannot_load_text
	ld	c,bdos_print
	call	bdos
nothing_loaded:
	ld	l,scb_return_code
	call	scb
	ld	(hl),fatal_error
	inc	l
	ld	(hl),failure_page
	ld	hl,bad_load * 256 + event_failed
; Reports event L with detail H and address DE. Returns the runner's answer in A, or 0.
report:
	ld	(report_block + 2),hl
	ex	de,hl
	ld	(report_block + 4),hl
	ld	de,report_block
	ld	c,bdos_report
	jp	bdos

; Returns the address of field L of the system control block in HL, and its first byte in A.
; Keeps BC and DE.
scb:
	ld	a,(scb_page)
	ld	h,a
	ld	a,(hl)
	ret

	include	overlay.asm
	include	modules.asm
	include	bios_calls.asm

cannot_load_text:	db	cr, lf, 'Cannot load Program$'

report_block:	dw	report_mark, 0, 0
scb_page:	db	0
line_hook:	dw	0		; the CCP's routine for a function 10 that no extension has taken
code_end:	dw	0		; of the module that is being relocated

loader_size	equ	$ - loader

; These exist only in the resident copy.
header_seen	equ	$
caller_stack	equ	header_seen + 1
overlay_fcb	equ	caller_stack + 2
load_end	equ	overlay_fcb + 2
launch_fcb	equ	load_end + 2
program_stack	equ	loader + loader_pages * 256
loader_stack	equ	program_stack - stack_size

	if	loader_stack - stack_size < launch_fcb + random_fcb_size
	.error	the loader has no room for its stack
	endif
