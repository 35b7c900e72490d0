; Time stamps. The last entry of a directory record may hold them for the other three: for each, the
; time of creation or access, that of the last update, and the password's mode.

stamp_size	equ	4
stamps_size	equ	10
at_stamped_mode	equ	2 * stamp_size
at_fcb_stamps	equ	24

; Function 102
get_stamps:
	xor	a
	ld	(fcb + at_extent),a
	ld	(fcb + at_module),a
	call	find_first_extent
	jp	c,fail
	ld	hl,fcb + at_map
	ld	c,map_size
	call	clear
	call	find_stamps
	jp	nz,get_unstamped_mode
	ld	de,fcb + at_fcb_stamps
	ld	c,2 * stamp_size
	call	copy
	ld	a,(hl)
	jp	report_mode
get_unstamped_mode:
	call	find_password_entry
	ld	a,at_extent
	call	nc,entry_field
	jp	nc,report_mode
	xor	a
report_mode:
	ld	(fcb + at_extent),a
	ret

; Returns Z and the entry's stamps in HL, if it has any. Keeps BC and DE.
find_stamps:
	ld	hl,directory_buffer + 3 * entry_size
	ld	a,(hl)
	cp	stamps_entry
	ret	nz
	ld	a,(entry_number)
	and	3
	add	a,a
	push	bc
	ld	b,a
	add	a,a
	add	a,a
	add	a,b
	pop	bc
	inc	a
	call	add_a
	xor	a
	ret

; Stamps the start of the FCB's file as updated, if the label asks for that.
stamp_file_update:
	ld	a,(label_flags)
	and	stamps_update
	ret	z
	call	find_first_extent
	ret	c
	call	stamp_update
	ret	nz
	jp	write_directory

; Stamps the entry as updated, and notes that in the FCB.
stamp_fcb_update:
	ld	hl,fcb + at_module
	ld	a,(hl)
	or	written
	ld	(hl),a
; Set one of the entry's stamps, in the buffer. Return NZ if it has none.
stamp_update:
	ld	c,stamp_size
	jp	stamp_entry
stamp_creation:
	ld	c,0
stamp_entry:
	call	find_stamps
	ret	nz
	ld	b,0
	add	hl,bc
; Stores the present time at HL. Returns Z.
write_stamp:
	push	hl
	call	read_clock
	pop	de
	ld	hl,scb_time
	ld	c,stamp_size
	jp	copy

; Puts password mode C among the entry's stamps, if it has any.
note_password_mode:
	call	find_stamps
	ret	nz
	ld	de,at_stamped_mode
	add	hl,de
	ld	a,(hl)
	cp	c
	ret	z
	ld	(hl),c
	jp	write_directory
