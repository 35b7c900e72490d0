; Moving an extent between the FCB and the directory. A record is written before the entry that
; names its block, and an entry changes in a single write, so the directory is sound at any moment.

; Fills the FCB from the entry, which may hold several extents.
load_extent:
	call	fcb_extent
	push	hl
	push	af
	ld	hl,(argument)
	ex	de,hl
	ld	hl,(entry)
	ld	c,entry_size - 1
	call	copy_past_first
	call	mark_unchanged
	pop	af
	pop	hl
	cp	(hl)			; with the last extent that the entry holds
	ld	(hl),a
	ret	z
	sbc	a,a
	and	extent_records
	ld	b,a
	call	fcb_count
	ld	(hl),b
	ret

; Makes an empty entry for the FCB's extent. Returns carry if the directory is full.
create_extent:
	call	check_drive_writable
	call	find_free_entry
	ret	c
	call	check_drive_writable	; the walk may have met a changed disk
	call	count_entry
	ld	hl,(entry_number)
	ex	de,hl
	call	lower_bookmarks
	call	fcb_extent
	inc	hl
	ld	(hl),0
	inc	hl
	inc	hl
	ld	c,1 + map_size
	call	clear
	ld	hl,(entry)
	ld	a,(bdos_user)
	ld	(hl),a
	ex	de,hl
	ld	hl,(argument)
	ld	c,entry_size - 1
	call	copy_past_first
	call	write_directory
	jp	mark_unchanged

; Brings the entry up to date with the FCB, if that has changed, and reports it as the result.
; Returns carry if it is gone. An entry that names other blocks than the FCB is left as it is.
save_extent:
	call	fcb_module
	and	unchanged
	ret	nz
	call	is_protected
	ret	nz
	call	locate_extent
	ret	c
	call	check_drive_writable
	call	merge_maps
	jp	c,report_conflict
	ld	hl,(entry)
	ld	de,at_extent
	add	hl,de
	push	hl
	call	fcb_count
	ld	b,a
	call	fcb_extent
	pop	hl
	cp	(hl)
	jp	c,store_entry		; the count belongs to the entry's last extent
	ld	(hl),a
	inc	hl
	inc	hl
	inc	hl
	ld	(hl),b
store_entry:
	call	write_directory
	jp	report_entry

; CP/M 2.2 answers with the entry's place less one, which is a failure only for the first place.
report_conflict:
	call	report_entry
	dec	a
	ld	(result),a
	ret

	include	merge.asm

; Opens the FCB's extent; when writing, makes it if need be. Returns carry if that fails.
enter_extent:
	call	locate_extent
	jp	c,enter_new_extent
	call	load_extent
	or	a
	ret
enter_new_extent:
	ld	a,(writing)
	or	a
	jp	nz,create_extent
	scf
	ret

; Moves the FCB to the start of its next extent. Returns carry if it cannot.
advance_extent:
	call	save_extent
	ld	hl,result
	ld	(hl),0
	ret	c
	call	fcb_extent
	inc	a
	and	last_extent
	ld	(hl),a
	jp	nz,try_next_extent
	call	fcb_module
	inc	a
	ld	(hl),a
	and	last_module
	jp	z,no_next_extent
try_next_extent:
	call	enter_extent
	jp	c,no_next_extent
	call	fcb_record
	xor	a
	ld	(hl),a
	ret
no_next_extent:
	call	mark_unchanged
	scf
	ret

; Moves the FCB to the record that its random field names. Ends the function if it cannot.
seek_random:
	call	fcb_random
	ld	e,a
	inc	hl
	ld	d,(hl)
	inc	hl
	ld	a,(hl)
	or	a
	jp	nz,seek_too_far
	ld	a,e
	and	extent_records - 1
	dec	hl
	dec	hl
	dec	hl
	ld	(hl),a
	ld	a,e
	rla
	ld	a,d
	rla
	and	last_extent
	ld	c,a
	ld	a,d
	rrca
	rrca
	rrca
	rrca
	and	last_module
	ld	b,a
	call	fcb_extent
	cp	c
	jp	nz,change_extent
	call	fcb_module
	and	0ffh - unchanged
	cp	b
	ret	z
change_extent:
	push	bc
	call	save_extent
	pop	bc
	ld	a,cannot_close
	jp	c,seek_failed
	ld	hl,result
	inc	(hl)
	jp	z,seek_failed
	ld	(hl),0
	call	fcb_extent
	ld	(hl),c
	call	fcb_module
	ld	(hl),b
	call	enter_extent
	ret	nc
	ld	a,(writing)
	or	a
	ld	a,no_extent
	jp	z,seek_failed
	ld	a,directory_full
seek_failed:
	ld	(result),a
	call	fcb_module
	ld	(hl),unchanged + misplaced
	jp	leave
seek_too_far:
	call	mark_unchanged
	ld	a,out_of_range
	jp	finish
