; Passwords. A file's is in an entry of its own, whose extent byte is its mode; the label holds its
; own. It is stored backwards in place of the map, each byte XORed with the sum of all eight.

at_key		equ	at_bytes

; Function 106
set_default_password:
	ex	de,hl
	ld	de,default_password
	ld	bc,password_size
	jp	fetch

; Function 103. The DMA buffer holds the file's password, and then its new one.
set_password:
	ld	a,(label_flags)
	and	has_passwords
	jp	z,fail
	call	check_unambiguous
	call	find_first_extent
	jp	c,fail
	call	check_password
	ld	hl,0
	call	provide_password_entry
	jp	c,fail
	ld	a,(fcb + at_extent)
	and	new_password
	ld	a,password_size
	call	nz,assign_password
	ld	a,(fcb + at_extent)
	call	set_mode
	jp	store_password

; Gives the entry the password mode A, in which no bit stands for the strictest. An empty password
; guards nothing. Returns the mode that was asked for in B.
set_mode:
	and	guard_bits
	jp	nz,mode_chosen
	ld	a,guards_reading
mode_chosen:
	ld	c,a
	call	is_password_empty
	ld	b,c
	jp	nz,store_mode
	ld	c,0
store_mode:
	ld	a,at_extent
	call	entry_field
	ld	(hl),c
	ld	a,c
	ld	(new_mode),a
	ret

; For a file just made: takes the password and then its mode from the DMA buffer. Returns carry if
; the directory is full from the record of the file's first entry on.
give_first_password:
	call	find_first_extent
	ld	hl,(entry_number)
	ld	a,l
	and	0ffh - 3
	ld	l,a
	call	provide_password_entry
	ret	c
	call	name_entry
	xor	a
	call	assign_password
	ld	a,(offered + password_size)
	call	set_mode
	ld	a,b
	ld	(new_mode),a		; the stamps get it even for an empty password
store_password:
	call	write_directory
	call	find_first_extent
	ld	a,(new_mode)
	ld	c,a
	call	nc,note_password_mode
	or	a
	ret

; Erases the password that an earlier file of the FCB's name has left.
erase_old_password:
	call	find_password_entry
	ret	c
	call	check_drive_writable
	jp	erase_entry

; Steps to the entry with the file's password, or to a new one from number HL on, which is yet to be
; written. Returns carry if there is no room.
provide_password_entry:
	push	hl
	call	check_drive_writable
	call	find_password_entry
	pop	hl
	ret	nc
	ld	a,(fcb)
	or	password_entry
	call	new_entry_from
	ret	c
	call	index_entry
	or	a
	ret

; Gives the entry the password at offset A of the DMA buffer.
assign_password:
	push	af
	call	fetch_offered
	pop	af
	ld	hl,offered
	call	add_a
	ld	bc,password_size * 256
add_up_password:
	ld	a,c
	add	a,(hl)
	ld	c,a
	inc	hl
	dec	b
	jp	nz,add_up_password
	ex	de,hl
	ld	a,at_key
	call	entry_field
	ld	(hl),c
	inc	hl
	inc	hl
	ld	b,password_size
encode_character:
	dec	de
	inc	hl
	ld	a,(de)
	xor	c
	ld	(hl),a
	dec	b
	jp	nz,encode_character
	ret

fetch_offered:
	ld	hl,(scb_dma)
	ld	de,offered
	ld	bc,2 * password_size
	jp	fetch

; Raises an error unless the caller knows the password of the FCB's file.
check_password:
	call	find_guarding_entry
	ret	c
; The same for the password that the entry holds for a file, or for the label.
check_entry_password:
	ld	a,(label_flags)
	and	has_passwords
	ret	z
check_label_password:
	call	knows_password
	ret	z
refuse_password:
	ld	a,bad_password
	jp	raise_error

; For opening: without its password, a file may be closed to reading, to writing, or to neither.
check_open_password:
	call	find_guarding_entry
	ret	c
	call	knows_password
	ret	z
	ld	a,at_extent
	call	entry_field
	add	a,a
	jp	c,refuse_password
	and	guards_writing * 2
	ld	(fcb_f7),a
	ret

; For adding to a file: raises an error where opening would not allow writing.
check_write_password:
	call	check_open_password
	ld	a,(fcb_f7)
	or	a
	ret	z
	xor	a
	ld	(fcb_f7),a
	jp	refuse_password

; As find_password_entry, on a disk whose passwords count.
find_guarding_entry:
	ld	a,(label_flags)
	cp	has_passwords
	ret	c
	jp	find_password_entry

; Returns Z if the entry's password is empty, the one in the DMA buffer, or the default one.
knows_password:
	call	is_password_empty
	ret	z
	call	fetch_offered
	ld	de,offered
	call	is_password
	ret	z
	ld	de,default_password
; Returns Z if the entry's password is the one at DE.
is_password:
	ld	a,at_key
	call	entry_field
	ld	c,a
	ld	a,at_map + password_size
	call	entry_field
	ld	b,password_size
compare_character:
	dec	hl
	ld	a,(de)
	xor	c
	cp	(hl)
	ret	nz
	inc	de
	dec	b
	jp	nz,compare_character
	ret

; Returns Z if the entry's password has nothing but blanks and zeros. Keeps C.
is_password_empty:
	ld	a,at_key
	call	entry_field
	or	a
	ret	nz
	inc	hl
	inc	hl
	ld	b,password_size
look_for_character:
	inc	hl
	ld	a,(hl)
	and	0ffh - ' '
	ret	nz
	dec	b
	jp	nz,look_for_character
	ret

offered:		ds	2 * password_size
default_password:	ds	password_size
new_mode:		db	0
