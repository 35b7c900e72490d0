; Moving records between memory and the selected drive.

; Read or write record A of block DE, to or from address HL in bank B.
read_record:
	call	aim
	call	read_to_bank
	or	a
	ret	z
transfer_failed:
	call	forget_directory_record
	ld	a,disk_error
	jp	raise_error
write_record:
	call	aim
	call	write_from_bank
	or	a
	ret	z
	jp	transfer_failed

; Gives the BIOS the address, the track and the sector. Keeps B. It divides only for a new block.
aim:
	push	bc
	push	af
	ld	b,h
	ld	c,l
	call	set_dma
	ld	hl,(aimed_block)
	call	subtract
	or	l
	call	nz,find_track
	ld	hl,(block_track)
	ld	b,h
	ld	c,l
	ld	hl,(track_records)
	ex	de,hl
	ld	hl,(block_place)
	pop	af
	call	add_a
	dec	bc
pass_track:
	inc	bc
	call	subtract
	jp	nc,pass_track
	add	hl,de
	call	set_track
	ld	b,h
	ld	c,l
	ld	hl,(skew_table)
	ex	de,hl
	call	translate_sector
	ld	b,h
	ld	c,l
	call	set_sector
	pop	bc
	ret

; Notes where block DE starts. Its first record has up to 23 bits. The zeros that follow the block's
; number in the dividend are the quotient's leading ones, as they come round.
find_track:
	ex	de,hl
	ld	(aimed_block),hl
	push	hl
	ld	hl,(track_records)
	ex	de,hl
	ld	hl,0
	call	subtract
	ld	b,h
	ld	c,l			; minus the divisor
	pop	de
	ld	hl,0
	ld	a,(block_shift)
	add	a,16
divide_step:
	push	af
	ex	de,hl
	add	hl,hl
	ex	de,hl
	ld	a,l
	rla
	ld	l,a
	ld	a,h
	rla
	ld	h,a
	jp	c,divisor_fits
	ld	a,l
	add	a,c
	ld	a,h
	adc	a,b
	jp	nc,divisor_tried
divisor_fits:
	add	hl,bc
	inc	e
divisor_tried:
	pop	af
	dec	a
	jp	nz,divide_step
	ld	(block_place),hl
	ld	hl,(reserved_tracks)
	add	hl,de
	ld	(block_track),hl
	ret

; Makes entry number HL the entry, and returns its address in HL.
load_entry:
	ld	(entry_number),hl
	ld	a,l
	and	0fch
	ld	e,a
	ld	d,h
	ld	hl,(first_buffered)
	call	subtract
	or	l
	jp	z,entry_is_buffered
	ex	de,hl
	ld	(first_buffered),hl
	call	locate_directory_record
	call	read_record
entry_is_buffered:
	ld	a,(entry_number)
	and	3
	rrca
	rrca
	rrca
	ld	hl,directory_buffer
	call	add_a
	ld	(entry),hl
	ret

; Writes the entry's record back. If that fails, index and allocation vector may be ahead of the
; disk, so the drive is logged out.
write_directory:
	call	locate_directory_record
	call	aim
	call	write_from_bank
	or	a
	ret	z
	call	log_out_drive
	jp	transfer_failed

; Returns the arguments with which the entry's record is read or written.
locate_directory_record:
	ld	hl,(entry_number)
	ld	a,2
	call	shift_right
	ld	a,(block_mask)
	and	l
	ld	b,a
	ld	a,(block_shift)
	call	shift_right
	ex	de,hl
	ld	a,b
	ld	hl,directory_buffer
	ld	b,system_bank
	ret

forget_directory_record:
	ld	hl,0ffffh
	ld	(first_buffered),hl
	ret

aimed_block:	dw	0
block_track:	dw	0
block_place:	dw	0		; of its first record on that track
first_buffered:	dw	0ffffh		; the number of the first entry in the directory buffer
entry_number:	dw	0
entry:		dw	0
