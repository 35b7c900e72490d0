; A disk's label, whose flags turn on passwords and time stamps.

at_label_created equ	24
at_label_updated equ	28

; Function 100. The DMA buffer holds the label's password, and then its new one.
set_label:
	ld	a,(fcb + at_extent)
	and	stamps_access + stamps_update + stamps_create
	call	nz,require_stamps
	call	check_drive_writable
	ld	a,(label_flags)
	or	a
	jp	z,make_label
	ld	hl,(label_number)
	call	load_entry
	call	stamp_label		; even if the password is wrong, where there are stamps
	call	z,write_directory
	call	check_label_password
	jp	update_label
make_label:
	ld	a,label_entry
	call	new_entry
	jp	c,fail
	ld	de,at_label_created
	add	hl,de
	call	write_stamp
	call	stamp_creation
	call	stamp_label
update_label:
	call	name_entry
	ld	a,(hl)
	or	has_label
	ld	(de),a
	ld	a,(hl)
	and	new_password
	ld	a,password_size
	call	nz,assign_password
	call	add_entry
; Notes that the entry is the label.
note_label:
	ld	hl,(entry_number)
	ld	(label_number),hl
	ld	a,at_extent
	call	entry_field
	or	has_label
	ld	(label_flags),a
	ret

; Returns NZ if the directory has no stamps.
stamp_label:
	ld	a,at_label_updated
	call	entry_field
	call	write_stamp
	jp	stamp_update

; Fails unless the directory has room for stamps.
require_stamps:
	ld	hl,0
	call	load_entry
	call	find_stamps
	ret	z
	jp	fail

; Function 101: the flags of drive C's label.
get_label:
	ld	a,c
	call	use_drive
	call	serve_if_served
	ld	a,(label_flags)
	jp	finish
