; Gives the FCB and the entry each other's blocks. Returns carry if they disagree on a slot.
merge_maps:
	ld	de,at_map
	ld	hl,(argument)
	add	hl,de
	push	hl
	ld	hl,(entry)
	add	hl,de
	ld	b,map_size
merge_slot:				; HL is the entry's slot, the FCB's is on the stack
	call	read_slot
	ex	(sp),hl
	push	de
	call	read_slot
	jp	nz,compare_slots
	pop	de
	push	de
	call	write_slot
compare_slots:
	ex	(sp),hl			; the entry's block in HL, the FCB's in DE
	ld	a,h
	or	l
	call	nz,subtract
	ld	a,h
	or	l
	pop	hl
	jp	nz,maps_differ
	push	bc
	call	next_slot
	pop	bc
	ex	(sp),hl
	call	write_slot
	call	next_slot
	jp	nz,merge_slot
	pop	hl
	ret
maps_differ:
	pop	hl
	scf
	ret
