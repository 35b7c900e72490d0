; What follows a cold or a warm boot.

start:
	ld	sp,stack
	ld	hl,event_start
	call	report
	ld	de,scb_request
	ld	c,bdos_scb
	call	bdos
	ld	a,h
	ld	(scb_page),a
	ld	l,scb_error_mode
	ld	(hl),0
	ld	l,scb_record_count
	ld	(hl),1
	ld	l,scb_delimiter
	ld	(hl),'$'
	call	find_loader
	call	end_diversion
	call	start_page
	ld	l,scb_cold_flags
	call	scb
	and	has_started
	jp	z,cold_start

	call	is_interrupted
	call	z,forget_rests
	ld	l,scb_boot_flags
	ld	b,keep_modules
	call	take_flags
	ld	(modules_spared),a
	call	remove_unwanted
	ld	c,bdos_free_blocks
	call	bdos
	ld	l,scb_ccp_flags
	ld	b,reading_command
	call	take_flags
	ld	c,bdos_reset		; for a Ctrl-C at the prompt
	call	nz,bdos
	ld	l,scb_boot_flags
	ld	b,chain_pending + chain_in_place
	call	take_flags
	jp	m,run_chained
	ld	a,1
	ld	(owes_line),a
	jp	next_command

; Function 47 has left a command in the default DMA buffer.
run_chained:
	ld	(chained),a
	and	chain_in_place
	call	z,restore_drive_and_user
	xor	a
	ld	(default_dma + record_size - 1),a
	ld	hl,default_dma
	jp	run_text

cold_start:
	ld	a,(hl)
	or	has_started
	ld	(hl),a
	call	restore_drive_and_user
	ld	hl,profile_text
	ld	de,other_fcb
	call	parse_name
	ld	c,bdos_open
	call	try_other_fcb
	jp	z,next_command
	ld	hl,profile_text
; Runs the text at HL, which ends with a zero.
run_text:
	ld	b,0
	call	fill_line
	jp	run_line

; Sets loader_page, and puts the loader into the chain unless it is there.
find_loader:
	ld	l,scb_loader
	call	scb
	ld	(loader_page),a
	ld	b,a
	ld	a,(top_of_memory + 1)
	dec	a
	cp	b
	jp	c,drop_line_hook
	sub	loader_pages - 1
	ld	(loader_page),a
	ld	(hl),a
	ld	d,a
	ld	e,0
	push	de
	ld	hl,loader
	ld	bc,loader_size
	call	relocate
	pop	de
	jp	link_module

; Takes the extensions that have ended out of the chain, unless they have come for the next program.
remove_unwanted:
	ld	a,(modules_spared)
	or	a
	ret	nz
	ld	hl,(loader_page - 1)
	jp	remove_ended

; Turns HL, a label of the loader, into its address in the resident copy. Keeps BC and DE.
resident:
	ld	a,(loader_page)
	dec	a
	add	a,h
	ld	h,a
	ret

; Clears the bits B in field L of the system control block. Returns those that were set in A,
; with the flags for it.
take_flags:
	call	scb
	and	b
	push	af
	xor	(hl)
	ld	(hl),a
	pop	af
	ret

; Returns Z if a Ctrl-C has ended the last program, and its return code in BC.
is_interrupted:
	ld	l,scb_return_code
	call	scb
	ld	c,a
	inc	l
	ld	b,(hl)
	inc	a
	and	b
	inc	a
	ret

; Undoes a program's choice. The drive is logged in only when it is used, as it may have gone.
restore_drive_and_user:
	ld	l,scb_ccp_user
	call	scb
	call	set_user
restore_drive:
	ld	l,scb_ccp_drive
	call	scb
	ld	l,scb_drive
	ld	(hl),a
	ret

scb_request:	db	scb_address - scb_start, 0
	variable loader_page, 1
modules_spared:	db	0
chained:	db	0		; not 0: the command comes from function 47
profile_text:	db	'PROFILE.SUB', 0
