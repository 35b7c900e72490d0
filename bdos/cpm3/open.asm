; Opening, making and closing a file.

; Function 15. A system file of user 0 can be read from any user area.
open_file:
	call	begin_opening
	call	open_extent
	call	c,open_for_other_user
	ld	a,(fcb + at_record)
	inc	a
	ld	a,(fcb + at_bytes)
	jp	nz,byte_count_given
	ld	(fcb + at_record),a
byte_count_given:
	call	note_medium
	call	check_open_password
	ld	a,(fcb + at_extent)
	or	a
	ret	nz
	ld	a,(label_flags)
	and	stamps_access
	ret	z
	ld	hl,(bdos3_read_only)
	call	test_drive_bit
	ret	nz
	call	find_first_extent
	ret	c
	call	stamp_creation
	jp	z,write_directory
	ret

open_for_other_user:
	ld	hl,fcb
	ld	a,(hl)
	or	a
	jp	z,fail
	ld	(hl),0
	call	open_extent
	jp	c,fail
	ld	a,(fcb + at_system)
	and	attribute
	jp	z,fail
	ld	(fcb_f8),a
	ret

; Returns f6 in A.
begin_opening:
	ld	a,unchanged
	ld	(fcb + at_module),a
	jp	take_options

; Fills the FCB from the entry of its extent. Returns carry if there is none.
open_extent:
	call	find_extent
	ret	c
	call	load_extent
	or	a
	ret

; Function 22. With f6, the DMA buffer holds the file's password and its mode.
make_file:
	call	begin_opening
	ld	(wants_password),a
	call	open_extent
	jp	nc,make_within_entry
	ld	a,(fcb + at_extent)
	or	a
	jp	nz,make_later_extent
	call	check_drive_writable
	call	find_password_entry
	call	nc,erase_entry		; that of a file that is gone
	call	new_extent
	jp	c,fail
	ld	a,(label_flags)
	and	stamps_create + stamps_access
	call	nz,stamp_creation
	ld	a,(label_flags)
	and	stamps_update
	call	nz,stamp_fcb_update
	call	add_entry
	ld	a,(label_flags)
	ld	hl,wants_password
	and	(hl)
	ret	z
	call	give_first_password
	ret	nc
	call	find_first_extent
	call	erase_entry
	jp	fail

make_later_extent:
	call	check_password
	call	new_extent
	jp	c,fail
	jp	add_entry

; An extent past the last one of an entry needs no entry of its own.
make_within_entry:
	call	last_extent_of_fcb
	ld	a,(fcb + at_extent)
	inc	c
	cp	c
	jp	nc,note_medium
refuse_existing:
	ld	a,file_exists
	jp	raise_error

; Function 16
close_file:
	call	is_fcb_stale
	jp	nz,fail
	call	save_extent
	jp	c,fail
	ret

wants_password:	db	0		; as the bit has_passwords
