; Functions 17 and 18. The place that a search has reached is in the SCB, where utilities save and
; restore it, so other calls do not disturb it.

search_length	equ	15

; A ? in place of the drive matches every entry of the current drive, even erased ones.
search_first:
	ex	de,hl
	ld	(scb_search_fcb),hl
	call	take_fcb
	ld	a,(fcb_drive)
	sub	'?'
	jp	z,note_search
	ld	a,search_length
note_search:
	ld	(scb_search_length),a
	ld	hl,0ffffh
	ld	(scb_search_entry),hl
	jp	search_on

; After a miss, the search starts again.
search_next:
	ld	hl,(scb_search_fcb)
	call	take_fcb
search_on:
	ld	a,0ffh
	ld	(scb_has_fcb),a
	xor	a
	ld	(fcb_length),a		; it may be an open one, and stays as it is
	ld	a,(scb_search_length)
	or	a
	jp	z,search_everything
	call	use_fcb_drive
	call	serve_if_served
	ld	a,(fcb + at_extent)
	cp	'?'
	call	nz,clear_module
	ld	hl,(scb_search_entry)
	inc	hl
	ld	b,h
	ld	c,l
	call	extent_of_fcb
	call	find_extent_from
	jp	report_match

search_everything:
	call	use_current_drive
	call	serve_if_served
	ld	hl,(scb_search_entry)
	inc	hl
	ld	(cursor),hl
	call	next_in_order
report_match:
	ld	hl,0ffffh
	ld	(scb_search_entry),hl
	jp	c,fail
	ld	hl,(entry_number)
	ld	(scb_search_entry),hl
	ld	a,l
	and	3
	ld	(result),a
	ld	hl,directory_buffer
	ld	bc,record_size
	jp	deliver_to_dma
