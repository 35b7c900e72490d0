; The index of a drive's directory, so that finding a file takes the same time however many there
; are.
;
; A user and a name hash to a bucket: a word with the number of the first entry of a chain. Each
; entry has a link, a word with the next higher entry of its chain, and a tag, a byte that saves
; reading most of the others. The tag of a file's first entry and of its password is more of the
; name's hash, and that of a later entry is `later_tag` and a hash of its extent.

chain_end	equ	0ffffh
free_link	equ	0fffeh		; the link of an erased entry
later_tag	equ	80h

; Logs the selected drive in: builds the index and the allocation vector from the directory. It goes
; backwards, which puts each entry at the front of its chain.
survey_directory:
	call	log_out_drive		; where an error leaves it
	xor	a
	ld	(seen_passwords),a
	ld	hl,header
	ld	c,bdos3_header_skew
	call	clear
	call	clear_allocation
	call	empty_buckets
	ld	hl,(last_entry)
survey_next:
	call	load_entry
	call	survey_entry
	ld	hl,(entry_number)
	ld	a,h
	or	l
	dec	hl
	jp	nz,survey_next
	ld	hl,3			; a search for everything finds four entries on an empty disk
	call	note_in_use
	ld	a,(label_flags)
	or	a
	call	z,spare_high_users
	ld	de,bdos3_login
	jp	set_drive_bit

empty_buckets:
	ld	hl,(bucket_mask)
	ex	de,hl
	ld	hl,(buckets)
	inc	de
empty_bucket:
	ld	(hl),low chain_end
	inc	hl
	ld	(hl),high chain_end
	inc	hl
	dec	de
	ld	a,d
	or	e
	jp	nz,empty_bucket
	ret

; Takes note of the entry, which is at HL.
survey_entry:
	ld	a,(hl)
	cp	erased
	ld	de,free_link
	jp	z,set_link
	call	index_entry
	ld	hl,(entry)
	ld	a,(hl)
	cp	label_entry
	jp	z,note_label
	ret	nc
	and	password_entry
	jp	z,claim_entry_blocks
	ld	(seen_passwords),a
	ret

claim_entry_blocks:
	ld	hl,claim_block
	jp	for_each_block

; A disk without a label has no passwords. What looks like one is a file that CP/M 2.2 has in a user
; area from 16 to 31, and its blocks are not free.
spare_high_users:
	ld	a,(seen_passwords)
	or	a
	ret	z
	ld	hl,(last_entry)
spare_next:
	call	load_entry
	ld	a,(hl)
	cp	label_entry
	call	c,claim_entry_blocks
	ld	hl,(entry_number)
	ld	a,h
	or	l
	dec	hl
	jp	nz,spare_next
	ret

seen_passwords:	db	0

; Puts the entry into the index.
index_entry:
	ld	hl,(entry)
	ld	a,(hl)
	push	af
	cp	stamps_entry
	ld	hl,(entry_number)
	call	nz,note_in_use
	pop	af
	cp	label_entry
	ld	de,chain_end
	jp	nc,set_link
	call	find_place
	push	de
	ex	de,hl
	ld	hl,(entry_number)
	ex	de,hl
	call	store_word
	ld	hl,(entry)
	ld	a,(hl)
	and	password_entry
	ld	hl,0
	call	z,extent_of_entry
	call	tag_of_extent
	ld	hl,(entry_number)
	call	tag_address
	ld	(hl),c
	pop	de
; Sets the entry's link to DE.
set_link:
	ld	hl,(entry_number)
	call	link_address
store_word:
	ld	(hl),e
	inc	hl
	ld	(hl),d
	ret

; Takes the entry, which must still have its user and name, out of the index.
unindex_entry:
	call	find_place
	push	hl
	ld	hl,(entry_number)
	call	subtract
	or	l
	pop	hl
	jp	nz,mark_free		; the directory has been changed behind the BDOS's back
	ex	de,hl
	call	link_address
	call	load_word
	ex	de,hl
	call	store_word
mark_free:
	ld	hl,(entry_number)
	ex	de,hl
	ld	hl,entry_floor
	call	lower_word
	ld	de,free_link
	jp	set_link

; Returns in HL the first word of the entry's chain that is not below the entry's number, and its
; value in DE.
find_place:
	ld	hl,(entry)
	call	bucket_of
	ex	de,hl
	ld	hl,(entry_number)
	ld	b,h
	ld	c,l
	ex	de,hl
; The same for number BC, from the word at HL on.
follow_chain:
	ld	e,(hl)
	inc	hl
	ld	d,(hl)
	dec	hl
	ld	a,e
	sub	c
	ld	a,d
	sbc	a,b
	ret	nc
	ld	hl,(links)
	add	hl,de
	add	hl,de
	jp	follow_chain

; Returns the bucket of the FCB or entry at HL in HL, and notes its name's tag.
bucket_of:
	ex	de,hl
	ld	a,(de)
	and	user_mask
	ld	l,a
	ld	h,0
	ld	a,name_size
hash_character:
	push	af
	ld	b,h
	ld	c,l
	add	hl,hl
	add	hl,hl
	add	hl,bc
	ld	b,h
	ld	c,l
	add	hl,hl
	add	hl,hl
	add	hl,hl
	add	hl,bc			; times 45, which keeps digits and letters apart
	inc	de
	ld	a,(de)
	and	7fh
	ld	c,a
	ld	b,0
	add	hl,bc
	pop	af
	dec	a
	jp	nz,hash_character
	ld	a,h
	or	a
	rra
	ld	(name_tag),a
	ex	de,hl
	ld	hl,(bucket_mask)
	ld	a,e
	and	l
	ld	e,a
	ld	a,d
	and	h
	ld	d,a
	ld	hl,(buckets)
	add	hl,de
	add	hl,de
	ret

; Returns in C the tag for extent L of module H, of the name that was hashed last.
tag_of_extent:
	ld	a,(group_mask)
	and	l
	ld	l,a
	or	h
	ld	a,(name_tag)
	ld	c,a
	ret	z
	ld	a,h
	rrca
	rrca
	rrca
	xor	l
	ld	c,a
	rlca
	and	1			; the bit that gives way
	xor	c
	or	later_tag
	ld	c,a
	ret

name_tag:	db	0

; Return the address of entry number HL's link or tag in HL. Keep BC and DE.
link_address:
	push	de
	add	hl,hl
	ex	de,hl
	ld	hl,(links)
	add	hl,de
	pop	de
	ret
tag_address:
	push	de
	ex	de,hl
	ld	hl,(tags)
	add	hl,de
	pop	de
	ret

; Notes that entry number HL is in use.
note_in_use:
	ex	de,hl
	ld	hl,(entries_used)
	ex	de,hl
	call	compare
	ret	c
	inc	hl
	ld	(entries_used),hl
	ret

; Makes the first free entry from number DE on the entry, and returns it in HL. Returns carry if
; there is none.
find_free_entry:
	ld	hl,(entry_floor)
	call	compare
	jp	nc,try_entry
	push	hl			; those that are passed over may be free
	ex	de,hl
	call	try_entry
	ex	(sp),hl
	ld	(entry_floor),hl
	pop	hl
	ret
try_entry:
	ld	(entry_floor),hl
	ex	de,hl
	ld	hl,(last_entry)
	call	compare
	ret	c
	ld	hl,(links)
	add	hl,de
	add	hl,de
	ld	a,(hl)
	inc	a
	inc	hl
	xor	(hl)
	ld	a,(hl)
	ex	de,hl
	jp	nz,try_next_entry
	inc	a
	jp	nz,try_next_entry
	call	load_entry
	ld	a,(hl)
	cp	erased
	ret	z
	ld	hl,(entry_number)	; taken behind the BDOS's back
try_next_entry:
	inc	hl
	jp	try_entry
