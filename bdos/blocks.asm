; The allocation vector, and the block numbers in the map of an FCB or entry.

; Frees every block but the directory's.
clear_allocation:
	ld	hl,(last_block)
	call	find_block_bit
	ex	de,hl
	ld	hl,(allocation)
	ex	de,hl
clear_next_byte:
	ld	(hl),0
	dec	hl
	call	compare
	jp	nc,clear_next_byte
	ld	hl,directory_blocks
	ld	c,2
	jp	copy

; Returns the byte for block HL in HL, its bit in B, and NZ if the block is in use. Keeps DE.
find_block_bit:
	ld	a,l
	and	7
	ld	b,a
	ld	a,1
next_bit:
	rrca
	dec	b
	jp	p,next_bit
	ld	b,a
	push	de
	ld	a,3
	call	shift_right
	ex	de,hl
	ld	hl,(allocation)
	add	hl,de
	pop	de
	ld	a,(hl)
	and	b
	ret

; Marks block HL as used. Returns Z if it was free. Keeps DE and HL.
claim_block:
	push	hl
	call	find_block_bit
	jp	nz,claimed
	ld	a,(hl)
	or	b
	ld	(hl),a
	xor	a
claimed:
	pop	hl
	ret

; Marks block HL as free.
release_block:
	ld	d,h
	ld	e,l
	call	find_block_bit
	xor	(hl)
	ld	(hl),a
	dec	de
	ld	hl,block_floor
	jp	lower_word

; Claims the free block nearest to block DE, and returns it in HL. Of two, CP/M 2.2 takes the lower
; and CP/M 3 the higher. Ends the function if the disk is full.
allocate_block:
	ld	hl,(block_floor)
	call	compare
	jp	nc,raise_floor
	ld	h,d
	ld	l,e			; DE goes down to the floor, HL up to the last block
	if	prefers_higher_block
	call	is_before_last
	jp	nc,search_outwards
	inc	hl
	call	claim_block
	ret	z
	endif
search_outwards:
	push	hl
	ld	hl,(block_floor)
	call	compare
	pop	hl
	jp	nc,search_above_only
	ex	de,hl
	dec	hl
	call	claim_block
	ret	z
	ex	de,hl
	call	is_before_last
	jp	nc,search_outwards
	inc	hl
	call	claim_block
	jp	nz,search_outwards
	ret
raise_floor:
	call	search_above_only
	ld	(block_floor),hl
	ret
search_above_only:
	call	is_before_last
	ld	a,disk_full
	jp	nc,finish
	inc	hl
	call	claim_block
	jp	nz,search_above_only
	ret

; Returns carry if block HL is not the last. Keeps all but A.
is_before_last:
	push	de
	ex	de,hl
	ld	hl,(last_block)
	ex	de,hl
	call	compare
	pop	de
	ret

; Calls the routine at HL with each of the entry's blocks in HL. Numbers off the disk are skipped.
for_each_block:
	ld	(block_action),hl
	ld	hl,(entry)
	ld	de,at_map
	add	hl,de
	ld	b,map_size
visit_slot:
	call	read_slot
	push	hl
	push	bc
	ex	de,hl
	dec	hl			; an empty slot becomes the highest number
	call	is_before_last
	inc	hl
	call	c,act_on_block
	pop	bc
	pop	hl
	call	next_slot
	jp	nz,visit_slot
	ret
act_on_block:
	push	hl
	ld	hl,(block_action)
	ex	(sp),hl
	ret

; Returns the block number in the map slot at HL in DE, and Z if it is empty. Keeps BC and HL.
read_slot:
	ld	e,(hl)
	ld	a,(last_block + 1)
	ld	d,a
	or	a
	jp	z,test_slot
	inc	hl
	ld	d,(hl)
	dec	hl
test_slot:
	ld	a,d
	or	e
	ret

; Stores block number DE in the slot at HL. Keeps BC, DE and HL.
write_slot:
	ld	(hl),e
	ld	a,(last_block + 1)
	or	a
	ret	z
	inc	hl
	ld	(hl),d
	dec	hl
	ret

; Steps HL to the next slot, and counts the bytes off B. Returns Z when none is left. Keeps C and DE.
next_slot:
	ld	a,(last_block + 1)
	or	a
	call	nz,next_slot_byte
next_slot_byte:
	inc	hl
	dec	b
	ret

; Finds the FCB's slot for its current record. Returns it in HL, its number in B, its block in DE,
; and Z if it is empty.
current_slot:
	call	fcb_record
	add	a,a
	ld	c,a
	call	fcb_extent
	ld	hl,extent_mask
	and	(hl)
	ld	h,a
	ld	l,c			; twice the record's number within the entry
	ld	a,(block_shift)
	cpl
	and	7
	call	shift_left
	ld	b,h
; The same for slot B.
slot_of_fcb:
	ld	a,(last_block + 1)
	or	a
	ld	a,b
	jp	z,slot_offset_known
	add	a,a
slot_offset_known:
	add	a,at_map
	ld	hl,(argument)
	call	add_a
	jp	read_slot

block_action:	dw	0
