; The BDOS's part in common memory: the ways between the banks, and to the runner.

	public	bdos3_dispatch, bdos3_served, bdos3_error
	public	bdos3_login, bdos3_read_only, bdos3_dpb
	public	bdos3_ready_drives, bdos3_served_drives, bdos3_protected_drives, bdos3_changed_drives

serial_number:
	db	'koffer'
bdos_entry:
	jp	bdos3_dispatch

; Runs function C with the argument DE. Returns the result in HL, and again in BA.
; Setting the DMA address and moving the records of a served drive need no other bank.
bdos3_dispatch:
	ld	hl,0
	add	hl,sp
	ld	(caller_stack),hl
	ld	a,c
	ld	(scb_function),a
	ex	de,hl
	cp	set_dma_function
	jp	z,set_caller_dma
	ld	(scb_argument),hl
	ex	de,hl
	sub	read_function
	cp	2
	jp	c,try_serving
	sub	read_random_function - read_function
	cp	2
	jp	c,try_serving
enter_system_bank:
	xor	a
	out	(bank_select),a
	jp	dispatch

; Function 26
set_caller_dma:
	ld	(scb_dma),hl
	xor	a
	ld	h,a
	ld	l,a
	ld	b,a
	ret

; For a read or a write: serves it at once if its drive is ready for that.
try_serving:
	ld	a,(de)
	and	31
	dec	a
	jp	p,drive_named
	ld	a,(scb_drive)
drive_named:
	cp	drive_count
	jp	nc,enter_system_bank
	ld	b,a
	add	a,low bdos3_ready_drives
	ld	l,a
	ld	h,high bdos3_ready_drives
	ld	a,(hl)
	or	a
	jp	z,enter_system_bank
	ld	a,b
	cp	8
	ld	a,(hl)
	ld	hl,bdos3_read_only
	jp	c,protection_at_hand
	inc	hl
protection_at_hand:
	and	(hl)
	jp	z,serve
	ld	a,c
	cp	read_function
	jp	z,serve
	cp	read_random_function
	jp	nz,enter_system_bank
serve_from_system_bank:
	ld	a,program_bank
	out	(bank_select),a
serve:
	ld	sp,served_return
	jp	bdos3_served

; The runner carries out function C with the argument DE on drive B. It returns the result in HL and
; A = 0, or an error in A. Without a runner there is no such drive, and no block to free.
bdos3_served:
	ld	hl,0
	ld	a,c
	sub	free_blocks_function
	ret	z
	ld	a,bad_drive
	ret

; The runner learns here that error A on drive E is about to be shown.
bdos3_error:
	ret

after_serving:
	or	a
	jp	nz,serving_failed
	ex	de,hl
	ld	hl,(caller_stack)
	ld	sp,hl
	ex	de,hl
	ld	a,l
	ld	b,h
	ret
serving_failed:
	ld	b,a
	xor	a
	out	(bank_select),a
	jp	raise_served_error

; Returns HL to the caller, whose stack is in place.
return_to_caller:
	ld	a,program_bank
	out	(bank_select),a
	ld	a,l
	ld	b,h
	ret

; The middle of call_in_program_bank. The stack holds AF, the routine and back_from_program_bank.
run_in_program_bank:
	ld	a,program_bank
	out	(bank_select),a
	pop	af
	ret
back_from_program_bank:
	ld	b,a
	xor	a
	out	(bank_select),a
	jp	resume_in_system_bank

; The data has the second page, which the code above and find_common_stack rely on.
	ds	serial_number + 256 - $

; For each served drive that is logged in, its bit within its byte of a vector; else 0.
bdos3_ready_drives:		ds	drive_count

bdos3_login:		dw	0	; a bit for each drive that is logged in,
bdos3_read_only:	dw	0	; that is write-protected,
bdos3_served_drives:	dw	0	; that has no sectors,
bdos3_protected_drives:	dw	0	; whose disk takes no writes,
bdos3_changed_drives:	dw	0	; and whose disk the machine has changed
bdos3_dpb:		ds	dpb_size

caller_stack:		dw	0
common_buffer:		ds	record_size
			ds	48
common_stack:
served_return:		dw	after_serving
