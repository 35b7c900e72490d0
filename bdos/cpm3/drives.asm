; Selecting drives and logging them in. "The drive in use" is the one that the present call is for.
; "The selected drive" is the last one with sectors: its header is copied to the end of this file.

first_medium	equ	2		; as the original has it in an open FCB

; Function 13
reset_disks:
	ld	hl,default_dma
	ld	(scb_dma),hl
	xor	a
	ld	(scb_drive),a
	ld	de,0ffffh
; Function 37: logs out the drives whose bits are set in DE, and lifts their protection.
reset_drives:
	ld	hl,bdos3_read_only
	call	clear_bits
log_out:
	ld	hl,bdos3_ready_drives
	ld	c,drive_count
	call	clear
	ld	hl,bdos3_login
clear_bits:
	ld	a,e
	cpl
	and	(hl)
	ld	(hl),a
	inc	hl
	ld	a,d
	cpl
	and	(hl)
	ld	(hl),a
	ret

log_out_drive:
	ld	hl,(drive_bit)
	ex	de,hl
	ld	hl,bdos3_login
	jp	clear_bits

; Function 14
select_drive:
	ld	a,c
	call	use_drive
	ld	a,(drive)
	ld	(scb_drive),a
	ret

; Function 28. It logs no drive in.
protect_drive:
	ld	a,(scb_drive)
	call	note_drive
	ld	hl,(bdos3_login)
	call	test_drive_bit
	jp	z,note_protection
	call	use_current_drive
	ld	a,(drive_is_served)
	or	a
	ld	hl,(last_entry)
	call	z,note_in_use		; a search for everything now finds all entries
note_protection:
	ld	de,bdos3_read_only
; Sets the bit of the drive in use in the word at DE.
set_drive_bit:
	ld	hl,(drive_bit)
	ex	de,hl
	ld	a,e
	or	(hl)
	ld	(hl),a
	inc	hl
	ld	a,d
	or	(hl)
	ld	(hl),a
	ret

; Function 31
get_dpb:
	call	use_current_drive
	call	serve_if_served
	ld	hl,(selected_header)
	call	publish_dpb
	jp	finish_with_word

; Return NZ if the drive in use is write-protected, or if its bit is set in HL. Keep BC.
is_protected:
	ld	hl,(bdos3_read_only)
test_drive_bit:
	ex	de,hl
	ld	hl,(drive_bit)
	ld	a,l
	and	e
	ret	nz
	ld	a,h
	and	d
	ret

; Makes A the drive in use, and no more.
note_drive:
	ld	hl,drive
	ld	(hl),a
	cp	drive_count
	jp	nc,no_such_drive
	add	a,a
	ld	hl,drive_bits
	call	add_a
	call	load_word
	ld	(drive_bit),hl
	ret

drive_bits:
	dw	1, 2, 4, 8, 10h, 20h, 40h, 80h, 100h, 200h, 400h, 800h, 1000h, 2000h, 4000h, 8000h

; Make the FCB's drive, the current drive, or drive A the one in use, and log it in if need be.
use_fcb_drive:
	call	drive_of_fcb
	jp	use_drive
use_current_drive:
	ld	a,(scb_drive)
use_drive:
	call	note_drive
	ld	hl,(bdos3_changed_drives)
	ld	a,h
	or	l
	call	nz,notice_changes
	ld	hl,(bdos3_served_drives)
	call	test_drive_bit
	ld	(drive_is_served),a
	jp	nz,log_in_served
	call	forget_directory_record
	ld	a,(drive)
	ld	c,a
	call	select_disk
	ld	a,h
	or	l
	jp	z,no_such_drive
	ld	a,(selected)
	cp	c
	call	nz,take_header
	ld	hl,(bdos3_login)
	call	test_drive_bit
	ret	nz
	ld	hl,(bdos3_protected_drives)
	call	test_drive_bit
	ld	de,bdos3_read_only
	call	nz,set_drive_bit
	jp	survey_directory

no_such_drive:
	ld	a,bad_drive
	jp	raise_error

; A is the drive's bit within its byte.
log_in_served:
	ld	c,a
	ld	a,(drive)
	ld	hl,bdos3_ready_drives
	call	add_a
	ld	(hl),c
	ld	de,bdos3_login
	jp	set_drive_bit

; Logs out the drives in HL, whose disks are other ones now, and counts the change for each.
notice_changes:
	push	hl
	ex	de,hl
	call	log_out
	call	deselect
	ld	hl,0
	ld	(bdos3_changed_drives),hl
	pop	hl
	ld	de,media + drive_count
count_change:
	dec	de
	add	hl,hl
	ld	a,(de)
	adc	a,0
	ld	(de),a
	ld	a,h
	or	l
	jp	nz,count_change
	ret

; Returns in A which disk is in the drive in use. Keeps BC and DE.
medium:
	ld	a,(drive)
	ld	hl,media
	call	add_a
	ld	a,(hl)
	add	a,first_medium
	ret

; Returns NZ if the disk has been changed since the FCB was opened.
is_fcb_stale:
	call	medium
	cp	first_medium
	ret	z
	ld	hl,fcb + at_bytes
	cp	(hl)
	ret

; Selects the drive in use, whose header is at HL.
take_header:
	push	hl
	call	deselect
	pop	hl
	ld	(selected_header),hl
	push	hl
	call	bring_tables
	pop	hl
	ld	de,header
	ld	c,bdos3_header_size
	call	copy
	ld	a,(drive)
	ld	(selected),a
	ld	a,(extent_mask)
	cpl
	and	last_extent
	ld	(group_mask),a
	ld	de,0
	jp	find_track

; Puts what has been learnt about the selected drive back into its header.
deselect:
	ld	hl,selected
	ld	a,(hl)
	ld	(hl),no_drive
	inc	a
	ret	z
	ld	hl,(selected_header)
	ex	de,hl
	ld	hl,header
	ld	c,bdos3_header_skew
	jp	copy

drive:		db	0
drive_bit:	dw	0
drive_is_served: db	0
media:		ds	drive_count	; how often each drive's disk has been changed

selected:	db	no_drive
selected_header: dw	0
group_mask:	db	0		; the bits of an extent number that tell entries apart

; A drive's header. The machine fills it in from `skew_table` on.
	public	bdos3_header_size, bdos3_header_skew, bdos3_header_dpb, bdos3_header_dpb_room
	public	bdos3_header_allocation, bdos3_header_buckets, bdos3_header_bucket_mask
	public	bdos3_header_links, bdos3_header_tags, bdos3_header_fills, bdos3_header_paging
header:
entries_used:	dw	0		; no entry from this one on is in use
entry_floor:	dw	0		; no entry below this one is free
block_floor:	dw	0		; no block up to this one is free
loose_blocks:	dw	0		; how many are in use, but in no entry yet
label_number:	dw	0		; the entry that holds the label
label_flags:	db	0		; and its extent byte; 0 without a label

bdos3_header_skew equ	$ - header
skew_table:	dw	0
bdos3_header_dpb equ	$ - header
track_records:	dw	0
block_shift:	db	0
block_mask:	db	0
extent_mask:	db	0
last_block:	dw	0
last_entry:	dw	0
directory_blocks: dw	0
		dw	0		; the machine tells of a changed disk, so there are no checksums
reserved_tracks: dw	0
		db	0, 0		; the BIOS deblocks
bdos3_header_dpb_room equ $ - header
		dw	0		; in common memory, for a copy of the DPB
bdos3_header_allocation equ $ - header
allocation:	dw	0
bdos3_header_buckets equ $ - header
buckets:	dw	0		; index.asm describes these four
bdos3_header_bucket_mask equ $ - header
bucket_mask:	dw	0
bdos3_header_links equ	$ - header
links:		dw	0
bdos3_header_tags equ	$ - header
tags:		dw	0
bdos3_header_fills equ	$ - header
fills_blocks:	db	0		; FFh if function 40 does
bdos3_header_paging equ	$ - header
		dw	0		; the BIOS's
bdos3_header_size equ	$ - header
