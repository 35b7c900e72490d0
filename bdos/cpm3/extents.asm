; Moving an extent between the FCB and the directory. A record is written before the entry that
; names its block, and an entry changes in a single write, so the directory is sound at any moment.
;
; An entry may hold several extents, of which the last is the last that has a block. While the FCB
; is in an earlier one, its count is the last one's with bit 7 set.

; Fills the FCB from the entry, but for its extent and its flags.
load_extent:
	ld	a,(fcb + at_extent)
	ld	b,a
	ld	a,(fcb + at_module)
	and	written
	push	af
	ld	hl,(entry)
	ld	de,fcb
	ld	c,entry_size - 1
	call	copy_past_first
	pop	af
	ld	hl,fcb + at_module
	or	unchanged
	ld	c,a
	ld	a,(hl)
	and	module_mask
	or	c
	ld	(hl),a
	ld	a,b
	ld	(fcb + at_extent),a
	ld	hl,fcb + at_f7
	call	take_attribute
	inc	hl
	call	take_attribute
; Turns the FCB's count from that of the entry's last extent into that of its own.
adapt_count:
	call	last_extent_of_fcb
	ld	hl,fcb + at_count
	ld	a,(fcb + at_extent)
	cp	c
	ret	z
	ld	a,(hl)
	ld	(hl),0
	ret	nc
	or	a
	ret	z
	or	extent_records
	ld	(hl),a
	ret

; Returns in A the count of the FCB's last extent, which is C. An FCB that has moved past it has
; lost the count, and takes it as full. Keeps C and DE.
last_count:
	ld	a,c
	ld	hl,fcb + at_extent
	cp	(hl)
	ld	hl,fcb + at_map
	jp	c,count_if_full
	ld	a,(fcb + at_count)
	cp	extent_records
	ret	z
	and	extent_records - 1
	ret

; Returns in A the count of a full extent; or 0 and Z if the map at HL has no block. Keeps C and DE.
count_if_full:
	ld	b,map_size
look_for_block:
	ld	a,(hl)
	or	a
	ld	a,extent_records
	ret	nz
	inc	hl
	dec	b
	jp	nz,look_for_block
	xor	a
	ret

; Return in C the last extent that has a block, in the FCB or the entry; else the first.
last_extent_of_entry:
	ld	hl,(entry)
	jp	last_mapped_extent
last_extent_of_fcb:
	ld	hl,fcb
last_mapped_extent:
	ld	de,at_extent
	add	hl,de
	ld	a,(group_mask)
	and	(hl)
	ld	c,a
	ld	a,(extent_mask)
	or	a
	ret	z
	ld	e,entry_size - at_extent
	add	hl,de
	ld	b,map_size
find_last_slot:
	dec	b
	ret	z
	dec	hl
	ld	a,(hl)
	or	a
	jp	z,find_last_slot
	ld	l,b
	ld	h,d
	ld	a,(last_block + 1)
	or	a
	jp	nz,slot_is_doubled
	add	hl,hl
slot_is_doubled:
	ld	a,(block_shift)
	call	shift_left
	ld	a,(extent_mask)
	and	h
	or	c
	ld	c,a
	ret

; Notes in the FCB which disk it is open on.
note_medium:
	call	medium
	ld	(fcb + at_bytes),a
	ret

; Makes the FCB empty, and an entry for its extent, which is yet to be added. Returns carry if the
; directory is full.
new_extent:
	ld	a,(fcb)
	call	new_entry
	ret	c
	call	find_stamps
	ld	c,stamps_size
	call	z,clear
	ld	hl,(entry)
	ld	de,at_extent
	add	hl,de
	ex	de,hl
	call	extent_of_fcb
	ex	de,hl
	ld	a,e
	and	last_extent
	ld	(hl),a
	inc	hl
	inc	hl
	ld	(hl),d
	ld	hl,fcb + at_count
	ld	c,1 + map_size
	call	clear
	call	note_medium
	jp	mark_unchanged

; Brings the entry up to date with the FCB, if that has changed. Returns carry if it is gone, or
; names other blocks; the FCB is then of no further use.
save_extent:
	ld	a,(fcb + at_module)
	and	unchanged
	ret	nz
	call	is_protected
	ret	nz
	call	find_extent
	ret	c
	call	mark_unchanged
	call	merge_counts
	ld	hl,count_loose
	call	for_each_block
	call	merge_maps
	jp	c,invalidate_fcb
	ld	hl,count_recorded
	call	for_each_block
	ld	a,at_count
	call	entry_field
	ld	(fcb + at_count),a
	call	adapt_count
	ld	a,at_archived
	call	entry_field
	call	take_attribute
	call	write_directory
	or	a
	ret

invalidate_fcb:
	call	forget_directory_record
	ld	hl,0ffffh
	ld	(fcb + at_map),hl
	scf
	ret

; Returns Z if the FCB is invalid.
is_fcb_invalid:
	ld	hl,(fcb + at_map)
	ld	a,h
	and	l
	inc	a
	ret

; Gives the entry the FCB's last extent and count, if those are beyond its own.
merge_counts:
	call	last_extent_of_entry
	push	bc
	call	last_extent_of_fcb
	pop	de
	ld	a,at_count
	call	entry_field
	ld	a,c
	cp	e
	ret	c
	jp	z,compare_counts
	ld	(hl),0
compare_counts:
	push	hl
	call	last_count
	pop	hl
	cp	(hl)
	jp	c,store_last_extent
	ld	(hl),a
store_last_extent:
	dec	hl
	dec	hl
	dec	hl
	ld	(hl),c
	ret

; Moves the FCB to extent L of module H; when writing, makes that if need be. Returns A = 0 and Z,
; or else the result for a random call, and the FCB is where it was.
enter_extent:
	ex	de,hl
	call	is_fcb_invalid
	jp	z,enter_other_entry
	call	extent_of_fcb
	ld	a,h
	cp	d
	jp	nz,enter_other_entry
	ld	a,l
	xor	e
	ret	z
	ld	hl,group_mask
	and	(hl)
	jp	nz,enter_other_entry
	push	de
	call	last_extent_of_fcb
	pop	de
	ld	a,c
	cp	e
	jp	c,enter_empty_extent
	call	last_count
	ld	(fcb + at_count),a
move_within_entry:
	ld	a,e
	ld	(fcb + at_extent),a
	call	adapt_count
	xor	a
	ret
enter_empty_extent:
	ld	a,(writing)
	or	a
	jp	nz,move_within_entry
	or	no_record
	ret

enter_other_entry:
	push	de
	call	save_extent
	pop	hl
	ld	a,cannot_close
	jp	c,entering_failed
	push	hl
	call	find_numbered_extent
	pop	de
	jp	c,enter_new_entry
	ld	a,e
	ld	(fcb + at_extent),a
	call	load_extent
	call	note_medium
	xor	a
	ret
enter_new_entry:
	ld	a,(writing)
	or	a
	ld	a,no_extent
	jp	z,entering_failed
	call	extent_of_fcb
	push	hl
	call	place_fcb
	call	new_extent
	pop	de
	jp	c,no_room_for_extent
	call	add_entry
	xor	a
	ret
no_room_for_extent:
	call	place_fcb
	ld	a,directory_full
entering_failed:
	or	a
	ret

; Sets the FCB's extent to E and its module to D.
place_fcb:
	ld	hl,fcb + at_extent
	ld	(hl),e
	inc	hl
	inc	hl
	ld	a,(hl)
	and	unchanged + written
	or	d
	ld	(hl),a
	ret

; Returns the place of the record whose number is in the three bytes at HL: its extent in L, its
; module in H and its number there in A. Returns carry if no file is that long.
split_position:
	ld	e,(hl)
	inc	hl
	ld	d,(hl)
	inc	hl
	ld	a,3
	cp	(hl)
	ret	c
	ld	a,(hl)
	ld	h,d
	ld	l,e
	add	hl,hl
	rla
	ld	c,h
	rept	3
	add	hl,hl
	rla
	endm
	ld	h,a
	ld	a,c
	and	last_extent
	ld	l,a
	ld	a,e
	and	extent_records - 1
	ret
