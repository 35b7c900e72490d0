; The chain of modules, which leads from address 5 through the extensions and the loader to the
; BDOS. Each starts on a page. The newest is the lowest, and gets a call first.

; Returns the place for a module of B + 1 pages in DE, or C if there is none. Keeps BC and HL.
find_room:
	ld	a,(top_of_memory + 1)
	scf
	sbc	a,b
	ret	c
	ld	d,a
	ld	e,0
	cp	lowest_module
	ret

; Copies BC bytes of code for 100h from HL to the page at DE, and adjusts them by the bit map that
; follows them.
relocate:
	push	de
	call	move
	ex	de,hl
	ld	(code_end),hl
	pop	hl
	ld	c,h
	dec	c
relocate_eight:
	push	de
	ex	de,hl
	ld	hl,(code_end)
	ex	de,hl
	ld	a,l
	sub	e
	ld	a,h
	sbc	a,d
	pop	de
	ret	nc
	ld	a,(de)
	inc	de
	ld	b,8
relocate_byte:
	add	a,a
	jp	nc,byte_relocated
	push	af
	ld	a,(hl)
	add	a,c
	ld	(hl),a
	pop	af
byte_relocated:
	inc	hl
	dec	b
	jp	nz,relocate_byte
	jp	relocate_eight

; Copies BC bytes from HL to DE, and leaves both after them.
move:
	ld	a,b
	or	c
	ret	z
	ld	a,(hl)
	ld	(de),a
	inc	hl
	inc	de
	dec	bc
	jp	move

; Makes the extension at DE the first module. Returns NC.
link_extension:
	ld	a,(top_of_memory + 1)
	ld	h,a
	ld	l,at_previous
	ld	(hl),at_next + 1
	inc	l
	ld	(hl),d
	ld	h,d
	ld	l,at_loader_flag
	ld	(hl),0
; The same for the loader, after which comes no prefix to change.
link_module:
	ld	hl,(top_of_memory)
	push	hl
	ld	bc,-serial_size
	add	hl,bc
	ld	bc,serial_size
	call	move
	pop	bc
	ld	h,d
	ld	l,at_next
	ld	(hl),c
	inc	l
	ld	(hl),b
	inc	l
	ld	(hl),top_of_memory + 1
	inc	l
	ld	(hl),0
	ex	de,hl
; Makes HL the address that BDOS calls go to, also after a warm boot. Returns NC.
set_top:
	ld	(top_of_memory),hl
	ex	de,hl
	ld	l,scb_top
	call	scb
	ld	(hl),e
	inc	l
	ld	(hl),d
	or	a
	ret

; Takes out each extension before the module in page H that asks for it. Returns 0 in A and HL.
remove_ended:
	ld	l,at_previous + 1
	ld	a,(hl)
	ld	h,a
	ld	l,a
	or	a
	ret	z
	ld	l,at_remove
	ld	a,(hl)
	or	a
	push	hl
	call	nz,unlink
	pop	hl
	jp	remove_ended

; Takes the extension in page H out of the chain. Its memory is free once all newer ones have gone.
unlink:
	ld	l,at_next
	ld	e,(hl)
	inc	l
	ld	d,(hl)
	inc	l
	ld	c,(hl)
	inc	l
	ld	b,(hl)
	ld	h,d
	ld	(hl),b
	dec	l
	ld	(hl),c
	ex	de,hl
	ld	a,b
	or	a
	jp	z,set_top
	ld	a,h
	ld	(bc),a
	dec	bc
	ld	a,l
	ld	(bc),a
	ret
