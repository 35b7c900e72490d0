; Opening, making and closing a file.

; Function 15. A system file of user 0 can be read from any user area.
open_file:
	call	begin_opening
	call	open_with_byte_count
	call	c,open_for_other_user
	call	note_medium
	call	check_open_password
	call	is_fcb_at_start
	ret	nz
	ld	a,(label_flags)
	and	stamps_access
	ret	z
	call	is_protected
	ret	nz
	call	find_first_extent
	ret	c
	call	stamp_creation
	jp	z,write_directory
	ret

open_for_other_user:
	ld	a,(fcb)
	or	a
	jp	z,fail
	call	first_of_file
	jp	nc,fail
	xor	a
	ld	(fcb),a
	call	open_with_byte_count
	jp	c,fail
	ld	a,(fcb + at_system)
	and	attribute
	jp	z,fail
	ld	(fcb_f8),a
	ret

; As open_extent. A record number of FFh asks for the number of bytes in the file's last record.
open_with_byte_count:
	call	open_extent
	ret	c
	ld	hl,fcb + at_record
	ld	a,(hl)
	inc	a
	ret	nz
	ld	a,(fcb + at_bytes)
	ld	(hl),a
	ret

begin_opening:
	ld	a,unchanged
	ld	(fcb + at_module),a
	ret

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
	call	trim_extent
	call	take_options
	ld	(wants_password),a
	call	open_extent
	jp	nc,make_within_entry
	call	is_fcb_at_start
	call	nz,check_write_password
	call	is_fcb_at_start
	call	z,erase_old_password
	call	new_extent
	jp	c,fail
	call	add_entry
	call	guard_new_file
	jp	c,undo_making
stamp_new_file:
	call	is_fcb_at_start
	ret	nz
	ld	a,(label_flags)
	and	stamps_create + stamps_access + stamps_update
	ret	z
	call	is_protected
	ret	nz
	call	find_first_extent
	ld	a,(label_flags)
	and	stamps_create + stamps_access
	call	nz,stamp_creation
	ld	a,(label_flags)
	and	stamps_update
	call	nz,stamp_fcb_update
	jp	write_directory

; Gives the file a password, if that is asked for and possible. Returns carry if the directory is
; full.
guard_new_file:
	call	is_fcb_at_start
	ret	nz
	ld	a,(label_flags)
	ld	hl,wants_password
	and	(hl)
	ret	z
	jp	give_first_password

undo_making:
	call	find_first_extent
	call	erase_entry
	jp	fail

; An extent that an entry has room for, but no block in or after, can be made. Any other exists.
make_within_entry:
	call	last_extent_of_fcb
	ld	a,c
	ld	hl,fcb + at_extent
	cp	(hl)
	jp	nc,refuse_existing
	call	is_fcb_at_start
	jp	nz,make_within_later_entry
	call	note_medium
	call	guard_new_file
	jp	c,fail
	jp	stamp_new_file
; On a disk with passwords, the FCB keeps the entry's byte count, unless that would make it stale.
make_within_later_entry:
	call	check_write_password
	ld	a,(label_flags)
	and	has_passwords
	jp	z,note_medium
	call	is_fcb_stale
	jp	nz,note_medium
	ret
refuse_existing:
	ld	a,file_exists
	jp	raise_error

; Returns Z if the FCB's extent belongs to a file's first entry.
is_fcb_at_start:
	ld	a,(group_mask)
	ld	hl,fcb + at_extent
	and	(hl)
	ret

; Function 16
close_file:
	call	is_fcb_stale
	jp	nz,fail
	call	note_medium
	call	save_extent
	jp	c,fail
	ret

wants_password:	db	0		; as the bit has_passwords
