; Finding the entries of the FCB's file, and making and erasing entries.

; Starts a walk through the entries that may have the FCB's name: its chain, or all for a name with
; ?.
rewind:
	ld	bc,0
; The same from entry number BC on.
rewind_to:
	push	bc
	ld	hl,fcb
	call	is_ambiguous
	pop	hl
	ld	de,next_in_order
	jp	z,start_walk
	push	hl
	ld	hl,fcb
	call	bucket_of
	pop	bc
	call	follow_chain
	ld	hl,(name_tag)
	ld	h,later_tag
	ld	(wanted_tag),hl
	ex	de,hl
	ld	de,next_in_chain
start_walk:
	ld	(cursor),hl
	ex	de,hl
	ld	(walk_step),hl
	ret

; The steps of a walk. Each returns the next entry in HL, or carry if there is none.
next_in_order:
	ld	hl,(entries_used)
	ex	de,hl
	ld	hl,(cursor)
	call	compare
	ccf
	ret	c
	inc	hl
	ld	(cursor),hl
	dec	hl
	jp	visit_entry

next_in_chain:
	ld	hl,(wanted_tag)
	ld	b,h
	ld	c,l
	ld	hl,(cursor)
	ex	de,hl
try_tag:
	ld	a,d
	add	a,a
	ret	c
	ld	hl,(tags)
	add	hl,de
	ld	a,(hl)
	cp	c
	jp	z,step_in_chain
	and	b
	jp	nz,step_in_chain
	ld	hl,(links)
	add	hl,de
	add	hl,de
	ld	e,(hl)
	inc	hl
	ld	d,(hl)
	jp	try_tag
step_in_chain:
	ld	h,d
	ld	l,e
	call	link_address
	call	load_word
	ld	(cursor),hl		; read now, so that the entry may be erased or renamed
	ex	de,hl
visit_entry:
	call	load_entry
	or	a
	ret

; Steps to the user's next entry with the FCB's name, in which ? matches anything and attributes do
; not count. Returns carry if there is none; else it in HL, and NZ if it holds the file's password.
next_of_name:
	ld	hl,(walk_step)
	call	jump_hl
	ret	c
	ld	de,fcb
	ld	a,(de)
	xor	(hl)
	and	0ffh - password_entry
	jp	nz,next_of_name
	ld	b,name_size
match_character:
	inc	hl
	inc	de
	ld	a,(de)
	xor	(hl)
	and	7fh
	jp	z,character_matched
	ld	a,(de)
	and	7fh
	cp	'?'
	jp	nz,next_of_name
character_matched:
	dec	b
	jp	nz,match_character
	ld	hl,(entry)
	ld	a,(hl)
	and	password_entry
	ret

; Step to the file's first or next entry that holds extents. Return carry if there is none.
first_of_file:
	call	rewind
next_of_file:
	call	next_of_name
	ret	c
	jp	nz,next_of_file
	ret

; Step to the entry with the file's password, and return it in HL. Return carry if there is none.
find_password_entry:
	call	rewind
try_password_entry:
	call	next_of_name
	ret	c
	jp	z,try_password_entry
	ret

; Steps to the entry that holds the file's start. Returns carry if there is none.
find_first_extent:
	ld	hl,0
	jp	find_numbered_extent
; The same for the FCB's extent, and for extent L of module H.
find_extent:
	call	extent_of_fcb
find_numbered_extent:
	ld	bc,0
; And from entry number BC on. A ? matches any extent or module.
find_extent_from:
	ld	(wanted_extent),hl
	call	rewind_to
	call	narrow_walk
next_extent:
	call	next_of_file
	ret	c
	ld	de,at_extent
	add	hl,de
	ld	de,wanted_extent
	ld	a,(group_mask)
	call	match_field
	jp	nz,next_extent
	ld	a,(wanted_module_mask)
	ld	c,a
	ld	a,(de)
	xor	(hl)
	and	c
	jp	nz,next_extent
	ret

; Returns the FCB's extent in L and its module in H. Keeps BC and DE.
extent_of_fcb:
	ld	a,(fcb + at_extent)
	ld	l,a
	ld	a,(fcb + at_module)
	and	module_mask
	ld	h,a
	ret

; Makes a walk along a chain pass over the entries that cannot hold the wanted extent.
narrow_walk:
	ld	hl,(wanted_extent)
	ld	a,l
	cp	'?'
	ld	a,module_mask
	ld	(wanted_module_mask),a
	jp	z,allow_any_module
	call	tag_of_extent
	ld	l,c
	ld	h,0
	ld	(wanted_tag),hl
	ret
allow_any_module:			; 3Fh is a module's number too, unless the extent is ? as well
	cp	h
	ret	nz
	xor	a
	ld	(wanted_module_mask),a
	ret

; Returns Z if the byte at DE is ?, or agrees with that at HL in the bits of A. Steps both on to the
; module.
match_field:
	ld	c,a
	ld	a,(de)
	cp	'?'
	jp	z,field_matched
	xor	(hl)
	and	c
field_matched:
	inc	hl
	inc	hl
	inc	de
	ret

; Makes a free entry the entry, with the first byte A, the FCB's name, and else zeros. An entry of
; extents gets no attributes. Returns it in HL, or carry if the directory is full. It has yet to be
; added.
new_entry:
	ld	hl,0
; The same among the entries from number HL on.
new_entry_from:
	push	af
	push	hl
	call	check_drive_writable
	pop	de
	call	find_free_entry
	pop	bc
	ret	c
	ld	(hl),b
	ld	a,b
	cp	password_entry
	sbc	a,a
	and	attribute
	cpl
	ld	c,a
	ld	de,fcb
	ld	b,name_size
name_new_entry:
	inc	hl
	inc	de
	ld	a,(de)
	and	c
	ld	(hl),a
	dec	b
	jp	nz,name_new_entry
	inc	hl
	ld	c,entry_size - at_extent
	call	clear
	ld	hl,(entry)
	or	a
	ret

; Gives the entry the FCB's name and attributes. Returns HL and DE at the FCB's and its extent.
name_entry:
	ld	hl,(entry)
	ex	de,hl
	ld	hl,fcb
	ld	c,name_size
	jp	copy_past_first

; Writes a new entry, and indexes it.
add_entry:
	call	write_directory
	jp	index_entry

; Erases the entry, and frees its blocks.
erase_entry:
	ld	hl,(entry)
	ld	a,(hl)
	push	af
	ld	(hl),erased
	call	write_directory
	pop	af
	ld	hl,(entry)
	push	hl
	ld	(hl),a
	and	password_entry
	ld	hl,release_block
	call	z,for_each_block
	call	unindex_entry
	pop	hl
	ld	(hl),erased
	ret

; Returns the entry's field at offset A in HL, and its value in A. Keeps BC and DE.
entry_field:
	ld	hl,(entry)
	call	add_a
	ld	a,(hl)
	ret

; Returns Z if the entry holds the start of its file. Keeps BC and DE.
is_first_entry:
	call	extent_of_entry
	ld	a,(group_mask)
	and	l
	or	h
	ret

; Returns the entry's last extent in L and its module in H. Keeps BC and DE.
extent_of_entry:
	ld	a,at_module
	call	entry_field
	and	module_mask
	dec	hl
	dec	hl
	ld	l,(hl)
	ld	h,a
	ret

cursor:		dw	0		; the number of the entry to look at next
walk_step:	dw	0
wanted_extent:	dw	0		; and module
wanted_module_mask: db	0
wanted_tag:	db	0, 0		; and later_tag if any later entry will do
