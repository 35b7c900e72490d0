; The functions that change all entries of a file.

; Function 19. Nothing is erased unless all can be. With f5, only passwords are. For a single
; file on a disk without passwords, the entry that comes first says whether it is read-only.
delete_file:
	call	check_drive_writable
	call	rewind
check_next_entry:
	call	next_of_name
	jp	c,delete_entries
	jp	nz,check_deleted_password
	ld	a,(fcb + at_f5)
	or	a
	call	p,check_entry_writable
	ld	hl,fcb
	call	is_ambiguous
	jp	z,check_next_entry
	ld	a,(label_flags)
	and	has_passwords
	jp	z,delete_entries
	jp	check_next_entry
check_deleted_password:
	call	check_entry_password
	jp	check_next_entry
delete_entries:
	ld	hl,delete_entry
; Calls the routine at HL for each entry of the FCB's file, with NZ for that of its password. The
; function fails if there is none.
change_file:
	push	hl
	call	rewind
	call	next_of_name
	jp	c,fail
change_next_entry:
	pop	hl
	push	hl
	call	jump_hl
	call	next_of_name
	jp	nc,change_next_entry
	pop	hl
	ret

delete_entry:
	jp	nz,erase_entry
	call	is_first_entry
	ld	c,0
	call	z,note_password_mode
	ld	a,(fcb + at_f5)
	or	a
	jp	p,erase_entry
	ret

; Function 23. The new name is in the second half of the FCB.
rename_file:
	call	check_drive_writable
	call	check_password
	call	check_new_name
	call	swap_names
	call	first_of_file
	push	af
	call	swap_names
	pop	af
	jp	nc,refuse_existing
	call	first_of_file
	jp	c,fail
	call	check_entry_writable
	call	swap_names
	call	find_password_entry
	push	af
	call	swap_names
	pop	af
	call	nc,erase_entry		; that of a file that is gone
	ld	hl,rename_entry
	jp	change_file

; The attributes stay.
rename_entry:
	call	unindex_entry
	ld	hl,(entry)
	ld	de,fcb + at_map
	ld	b,name_size
rename_character:
	inc	hl
	inc	de
	ld	a,(de)
	xor	(hl)
	and	7fh
	xor	(hl)
	ld	(hl),a
	dec	b
	jp	nz,rename_character
	call	index_entry
	jp	write_directory

swap_names:
	ld	hl,fcb
	ld	de,fcb + at_map
	ld	b,name_size
swap_character:
	inc	hl
	inc	de
	ld	c,(hl)
	ld	a,(de)
	ld	(hl),a
	ld	a,c
	ld	(de),a
	dec	b
	jp	nz,swap_character
	ret

; Function 30. With f6, the FCB's record field is the number of bytes in the file's last record.
set_attributes:
	call	check_drive_writable
	call	take_options
	ld	(sets_bytes),a
	call	check_password
	ld	hl,copy_attributes
	jp	change_file

copy_attributes:
	ret	nz
	call	name_entry
	ld	a,(sets_bytes)
	or	a
	jp	z,write_directory
	inc	de
	ld	a,(fcb + at_record)
	ld	(de),a
	jp	write_directory

sets_bytes:	db	0
