; Reading and writing a file's records, as many at a time as function 44 has said.

; Function 20
read_sequential:
	ld	hl,read_next
	jp	begin_reading

; Function 33
read_random:
	ld	hl,read_at_position
begin_reading:
	ld	de,0
	jp	transfer_records

; Function 21
write_sequential:
	ld	hl,write_next
	jp	begin_writing

; Function 40: as 34, but a new block is filled with zeros first. The original does not do that on a
; disk whose sectors are single records, so the header says whether to.
write_zero_filled:
	ld	hl,write_at_position
	ld	de,0ffffh
	jp	transfer_records

; Function 34
write_random:
	ld	hl,write_at_position
begin_writing:
	ld	de,0ffh
; Calls the routine at HL for each record. If one ends the function, the result's high byte has the
; number of those before it. E says whether it writes, and D whether it fills with zeros.
transfer_records:
	push	hl
	ex	de,hl
	ld	(writing),hl
	call	is_fcb_stale
	ld	a,disk_changed
	jp	nz,finish
	ld	hl,(scb_dma)
	ld	(record_address),hl
	ld	hl,(fcb + at_random)
	ld	(position),hl
	ld	a,(fcb + at_random + 2)
	ld	(position + 2),a
transfer_next:
	pop	hl
	push	hl
	call	jump_hl
	ld	hl,result + 1
	inc	(hl)
	ld	a,(scb_record_count)
	dec	a
	cp	(hl)
	ld	hl,0
	jp	c,finish_with_word
	ld	hl,(record_address)
	ld	de,record_size
	add	hl,de
	ld	(record_address),hl
	ld	hl,position - 1
carry_position:
	inc	hl
	inc	(hl)
	jp	z,carry_position
	jp	transfer_next

read_next:
	call	check_fcb_valid
	ld	a,(fcb + at_record)
	cp	extent_records
	call	z,advance_for_reading
	call	read_current
step_record:
	ld	hl,fcb + at_record
	inc	(hl)
	ret

; A read that fails leaves the record number alone.
advance_for_reading:
	call	advance_extent
	call	current_slot
	ret	nz
	ld	a,extent_records
	ld	(fcb + at_record),a
	jp	record_missing

read_at_position:
	call	seek_position
read_current:
	ld	a,(fcb + at_record)
	or	a
	jp	m,record_missing
	ld	hl,fcb + at_count
	cp	(hl)
	jp	nc,record_missing
	call	current_slot
	jp	z,record_missing
	call	locate_record
	jp	read_record

record_missing:
	ld	a,no_record
	jp	finish

write_next:
	call	check_writable
	call	check_fcb_valid
	ld	a,(fcb + at_record)
	or	a
	call	m,advance_for_writing
	call	write_current
	jp	step_record

; So does a write that finds the disk full.
advance_for_writing:
	push	af
	call	advance_extent
	call	current_slot
	ex	(sp),hl
	ld	a,h
	ld	(fcb + at_record),a
	pop	hl
	call	z,add_block
	xor	a
	ld	(fcb + at_record),a
	ret

write_at_position:
	call	seek_position
	call	check_writable
write_current:
	ld	a,(fcb + at_module)
	and	written
	call	z,stamp_file_update
	call	current_slot
	call	z,add_block
	ld	a,(fcb + at_module)
	and	written
	call	z,note_first_write
	call	locate_record
	call	write_record
	ld	a,(fcb + at_record)
	ld	hl,fcb + at_count
	cp	(hl)
	ret	c
	inc	a
	ld	(hl),a
	jp	mark_changed

; The close that follows has work to do even if no block is added: the archive attribute must go.
; Keeps DE.
note_first_write:
	ld	hl,fcb + at_module
	ld	a,(hl)
	and	module_mask
	or	written
	ld	(hl),a
	ret

; Raises an error unless the drive and the FCB's file may be written.
check_writable:
	call	check_drive_writable
	ld	hl,(fcb_f7)
	ld	a,h
	or	l
	jp	nz,refuse_file
	ld	hl,fcb
	jp	check_file_writable

check_fcb_valid:
	call	is_fcb_invalid
	ret	nz
	ld	a,invalid_fcb
	jp	finish

; Moves the FCB to the start of its next extent. Ends the function if it cannot.
advance_extent:
	call	extent_of_fcb
	ld	a,l
	inc	a
	and	last_extent
	ld	l,a
	jp	nz,enter_next_extent
	ld	a,h
	cp	module_mask
	jp	z,file_is_full
	inc	h
enter_next_extent:
	call	enter_extent
	jp	nz,no_next_extent
	ld	(fcb + at_record),a
	jp	note_medium
file_is_full:
	call	save_extent
	jp	nc,record_missing
	ld	a,cannot_close
no_next_extent:
	cp	cannot_close
	jp	nz,record_missing
	ld	hl,(writing)
	inc	l
	jp	nz,record_missing
	ld	hl,0ffh
	jp	finish_with_word

; Moves the FCB to the record that `position` names. Ends the function if it cannot.
seek_position:
	ld	hl,position
	call	split_position
	jp	c,seek_too_far
	ld	(fcb + at_record),a
	call	enter_extent
	ret	z
	jp	finish
seek_too_far:
	ld	a,out_of_range
	jp	finish

; Fills the FCB's slot B, at HL, with a block near the one before it. Returns the block in DE.
add_block:
	push	hl
	dec	b
	call	p,slot_of_fcb		; else DE is still 0
	call	allocate_block
	ex	de,hl
	pop	hl
	call	write_slot
	push	de
	call	count_loose
	call	mark_changed
	pop	de
	ld	a,(zero_filling)
	ld	hl,fills_blocks
	and	(hl)
	ret	z
	call	forget_directory_record
	ld	hl,directory_buffer
	ld	c,record_size
	call	clear
	ld	a,(block_mask)
fill_record:
	push	de
	push	af
	ld	hl,directory_buffer
	ld	b,system_bank
	call	write_record
	pop	af
	pop	de
	dec	a
	jp	p,fill_record
	ret

; Returns the arguments with which the current record, in block DE, is read or written. Ends the
; function if an FCB that was never opened names a block that is not on the disk.
locate_record:
	ld	hl,(last_block)
	call	compare
	ld	a,disk_error
	jp	c,raise_error
	ld	a,(fcb + at_record)
	ld	hl,block_mask
	and	(hl)
	ld	hl,(record_address)
	ld	b,program_bank
	ret

writing:	db	0		; FFh or 0
zero_filling:	db	0
record_address:	dw	0
position:	ds	3		; never all FFh when it is stepped, since that is out of range
