; A file's length, and the position in it.

; Function 35: the number of the record after the file's last, in the random field.
compute_size:
	call	trim_extent
	ld	hl,fcb + at_random
	ld	c,3
	call	clear
	call	first_of_file
	jp	c,fail
measure_entry:
	ld	a,at_count
	call	entry_field
	ld	c,a
	call	extent_of_entry
	call	join_position
	ld	hl,fcb + at_random
	ld	a,e
	sub	(hl)
	inc	hl
	ld	a,d
	sbc	a,(hl)
	inc	hl
	ld	a,c
	sbc	a,(hl)
	call	nc,store_random
	call	next_of_file
	jp	nc,measure_entry
	ret

; Function 36: the sequential position, in the random field. It needs no drive.
tell_position:
	ex	de,hl
	call	take_fcb
	ld	a,fcb_size
	ld	(fcb_length),a
	ld	a,(fcb + at_record)
	ld	c,a
	call	extent_of_fcb
	call	join_position
; Stores CDE in the FCB's random field.
store_random:
	ex	de,hl
	ld	(fcb + at_random),hl
	ld	a,c
	ld	(fcb + at_random + 2),a
	ret

; Returns the number of record C of extent L of module H in CDE.
join_position:
	ld	a,l
	add	a,a
	add	a,a
	add	a,a
	ld	l,a
	xor	a
	ld	b,a
	rept	4
	add	hl,hl
	rla
	endm
	add	hl,bc
	adc	a,b
	ld	c,a
	ex	de,hl
	ret

; Function 99: makes the record that the random field names the file's last. Later entries go first,
; so that the file never has a gap.
truncate_file:
	call	check_password
	ld	hl,fcb + at_random
	call	split_position
	jp	c,fail
	inc	a
	ld	(new_count),a
	ld	(new_extent_number),hl
	call	find_numbered_extent
	jp	c,fail
	call	check_within_entry
	call	check_entry_writable
	call	check_drive_writable
	call	first_of_file
drop_next_entry:
	call	extent_of_entry
	ex	de,hl
	ld	hl,(new_extent_number)
	ld	a,(extent_mask)
	or	l
	ld	l,a
	call	compare
	call	c,erase_entry
	call	next_of_file
	jp	nc,drop_next_entry
	ld	hl,(new_extent_number)
	call	find_numbered_extent
	call	shorten_entry
	ld	a,(fcb + at_module)
	and	written
	jp	z,stamp_file_update
	ret

; Fails unless the entry reaches as far as the new last record.
check_within_entry:
	call	extent_of_entry
	ld	a,(new_extent_number)
	cp	l
	ret	c
	jp	nz,fail
	ld	a,at_count
	call	entry_field
	ld	hl,new_count
	cp	(hl)
	jp	c,fail
	ret

; Frees the entry's blocks after that of the new last record.
shorten_entry:
	ld	a,(new_count)
	dec	a
	add	a,a
	ld	l,a
	ld	a,(new_extent_number)
	ld	c,a
	ld	a,(extent_mask)
	and	c
	ld	h,a
	ld	a,(block_shift)
	cpl
	and	7
	call	shift_left
	ld	c,h			; the last slot that stays
	ld	a,at_map
	call	entry_field
	ld	b,map_size
shorten_slot:
	ld	a,c
	or	a
	call	m,free_slot
	dec	c
	call	next_slot
	jp	nz,shorten_slot
	ld	a,at_archived
	call	entry_field
	call	take_attribute
	call	last_extent_of_entry
	ld	a,at_extent
	call	entry_field
	ld	(hl),c
	inc	hl
	ld	(hl),0			; the byte count
	inc	hl
	inc	hl
	push	hl
	inc	hl
	call	count_if_full
	pop	hl
	ld	(hl),a
	jp	z,write_directory
	ld	a,(new_extent_number)
	cp	c
	jp	nz,write_directory
	ld	a,(new_count)
	ld	(hl),a
	jp	write_directory

; Empties the slot at HL, and frees its block. Keeps BC and HL.
free_slot:
	call	read_slot
	ret	z
	push	hl
	push	bc
	ex	de,hl
	dec	hl
	call	is_before_last
	inc	hl
	call	c,release_block
	pop	bc
	pop	hl
	ld	de,0
	jp	write_slot

new_extent_number:	dw	0	; and module
new_count:		db	0
