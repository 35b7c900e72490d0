; Leads the BIOS's table to the stubs of bios_calls.asm for one program, and back.

; Diverts the table if an extension asks for that.
begin_diversion:
	call	survey_chain
	ld	a,(wants_bios)
	or	a
	ret	z
	call	is_diverted
	ret	nz
	inc	(hl)
	jp	swap_vectors

; Restores the table. If a resident program has since put itself in front, that has to wait.
end_diversion:
	call	is_diverted
	ret	z
	ex	de,hl
	call	first_vector
	ld	a,(loader_page)
	ld	c,a
check_vector:
	inc	hl
	ld	a,(hl)
	sub	c
	cp	loader_pages
	ret	nc
	inc	hl
	inc	hl
	dec	b
	jp	nz,check_vector
	xor	a
	ld	(de),a
swap_vectors:
	ld	hl,bios_stubs + stub_size - 2
	call	resident
	ex	de,hl
	call	first_vector
swap_vector:
	call	swap_byte
	call	swap_byte
	inc	hl
	ld	a,stub_size - 2
skip_to_operand:
	inc	de
	dec	a
	jp	nz,skip_to_operand
	dec	b
	jp	nz,swap_vector
	ret

swap_byte:
	ld	c,(hl)
	ld	a,(de)
	ld	(hl),a
	ld	a,c
	ld	(de),a
	inc	hl
	inc	de
	ret

; Returns the operand of the table's first jump to divert in HL, and their number in B. Keeps DE.
first_vector:
	ld	hl,(warm_boot + 1)
	ld	bc,3 * (first_diverted - 1) + 1
	add	hl,bc
	ld	b,diverted_count
	ret

; Returns the address of the loader's `diverted` in HL, and Z if that is 0.
is_diverted:
	ld	hl,diverted
	call	resident
	ld	a,(hl)
	or	a
	ret
