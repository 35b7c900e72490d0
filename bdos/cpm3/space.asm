; A drive's free space. bdos/blocks.asm has the allocation vector.

; Function 27. The vector is in the system bank, where a program cannot read it.
get_allocation:
	call	use_current_drive
	call	serve_if_served
	ld	hl,(allocation)
	jp	finish_with_word

; Function 46: the free records of drive C, in three bytes at the DMA address.
get_free_space:
	ld	a,c
	call	use_drive
	call	serve_if_served
	ld	hl,(last_block)
	push	hl
	call	find_block_bit
	ex	de,hl
	ld	hl,(allocation)
	ex	de,hl
	pop	bc
	inc	bc
count_byte:
	ld	a,(hl)
count_bit:
	add	a,a
	jp	nc,bit_counted
	dec	bc
bit_counted:
	jp	nz,count_bit
	dec	hl
	call	compare
	jp	nc,count_byte
	ld	h,b
	ld	l,c
	ld	a,(block_shift)
	ld	b,a
	xor	a
double_space:
	add	hl,hl
	rla
	dec	b
	jp	nz,double_space
	ld	(parameters),hl
	ld	(parameters + 2),a
	ld	hl,parameters
	ld	c,3
; Copies BC bytes from HL to the caller's DMA address.
deliver_to_dma:
	ex	de,hl
	ld	hl,(scb_dma)
	ex	de,hl
	jp	deliver

; Function 98: frees the blocks of files that were written and not closed.
free_blocks:
	ld	hl,(bdos3_login)
	ld	a,drive_count
free_next_drive:
	dec	a
	jp	m,free_served_drives
	add	hl,hl
	push	hl
	push	af
	call	c,free_drive
	pop	af
	pop	hl
	jp	free_next_drive
free_served_drives:
	ld	hl,(bdos3_served_drives)
	ld	(drive_bit),hl
	ld	hl,(bdos3_login)
	call	test_drive_bit
	jp	nz,hand_to_runner
	ret

; The same for drive A, unless its disk has been changed.
free_drive:
	call	note_drive
	ld	hl,(bdos3_served_drives)
	call	test_drive_bit
	ret	nz
	ld	hl,(bdos3_changed_drives)
	call	test_drive_bit
	ret	nz
	ld	hl,(bdos3_login)
	call	test_drive_bit
	ret	z
	ld	a,(drive)
	call	use_drive
	ld	hl,(loose_blocks)
	ld	a,h
	or	l
	ret	z
	ld	hl,(entries_used)
	push	hl
	call	survey_directory
	pop	hl
	ld	(entries_used),hl
	ret

; For for_each_block: counts a block as loose; or claims block HL, and counts it as recorded.
count_loose:
	ld	hl,(loose_blocks)
	inc	hl
	ld	(loose_blocks),hl
	ret
count_recorded:
	call	claim_block
	ld	hl,(loose_blocks)
	dec	hl
	ld	(loose_blocks),hl
	ret
