; The copy of the caller's FCB. While a function runs, its first byte is the user, as in an entry.

; Takes over the FCB at DE, selects its drive, and makes the checks that the function's traits ask
; for. If the drive is a served one, the function ends there.
begin_with_fcb:
	ex	de,hl
	call	take_fcb
	call	use_fcb_drive
	ld	a,(traits)
	and	one_file
	call	nz,check_unambiguous
	ld	a,(drive_is_served)
	or	a
	jp	nz,serve_fcb
	ld	a,(traits)
	and	takes_open_fcb
	ret	z
	call	trim_extent
	ld	hl,fcb + at_f7
	call	take_attribute
	ld	(fcb_f7),a
	inc	hl
	call	take_attribute
	ld	(fcb_f8),a
	ret	z
	xor	a
	ld	(fcb),a
	ret

trim_extent:
	ld	hl,fcb + at_extent
	ld	a,(hl)
	and	last_extent
	ld	(hl),a
	ret

serve_fcb:
	jp	hand_to_runner

; Copies the caller's FCB at HL, which give_fcb_back will update.
take_fcb:
	ld	(fcb_home),hl
	ld	de,fcb
	ld	bc,fcb_size
	call	fetch
	ld	a,(traits)
	and	takes_record
	ld	a,at_random
	jp	z,note_fcb_length
	ld	a,fcb_size
note_fcb_length:
	ld	(fcb_length),a
	ld	hl,fcb
	ld	a,(hl)
	ld	(fcb_drive),a
	ld	a,(scb_user)
	ld	(hl),a
	ld	hl,0
	ld	(fcb_f7),hl
	ret

; Copies the argument's FCB again, and notes its drive, for a message.
recall_fcb:
	ld	hl,(scb_argument)
	call	take_fcb
	xor	a
	ld	(fcb_length),a
	call	drive_of_fcb
	ld	(drive),a
	ret

; Returns the drive that the FCB names in A.
drive_of_fcb:
	ld	a,(fcb_drive)
	and	31
	dec	a
	ret	p
	ld	a,(scb_drive)
	ret

; Updates the caller's FCB, if one has been taken.
give_fcb_back:
	ld	hl,fcb_length
	ld	a,(hl)
	or	a
	ret	z
	ld	(hl),0
	ld	c,a
	ld	b,0
	ld	hl,fcb + at_f7
	ld	a,(fcb_f7)
	or	(hl)
	ld	(hl),a
	inc	hl
	ld	a,(fcb_f8)
	or	(hl)
	ld	(hl),a
	ld	hl,(fcb_home)
	ex	de,hl
	ld	hl,fcb
	ld	a,(fcb_drive)
	ld	(hl),a
	jp	deliver

; Clears the attribute of the byte at HL. Returns it in A, and NZ if it was set. Keeps BC, DE and
; HL.
take_attribute:
	ld	a,(hl)
	and	attribute
	ret	z
	xor	(hl)
	ld	(hl),a
	or	attribute
	and	attribute
	ret

; Clears f5 to f8. Returns f6 in A.
take_options:
	ld	hl,fcb + at_f8
	call	take_attribute
	dec	hl
	call	take_attribute
	ld	hl,fcb + at_f5
	call	take_attribute
	inc	hl
	jp	take_attribute

; Raise an error if the FCB's second name, or its first, has a question mark.
check_new_name:
	ld	hl,fcb + at_map
	jp	check_name
check_unambiguous:
	ld	hl,fcb
check_name:
	call	is_ambiguous
	ret	nz
	ld	a,wild_name
	jp	raise_error

; Returns Z if the name after HL has a question mark.
is_ambiguous:
	ld	b,name_size
look_for_mark:
	inc	hl
	ld	a,(hl)
	and	7fh
	cp	'?'
	ret	z
	dec	b
	jp	nz,look_for_mark
	inc	b
	ret

argument:	dw	fcb		; where the routines shared with CP/M 2.2 find the FCB
fcb:		ds	fcb_size
fcb_home:	dw	0
fcb_length:	db	0		; the bytes to give back
fcb_drive:	db	0		; the caller's first byte
fcb_f7:		db	0		; attributes to set on the way back
fcb_f8:		db	0
