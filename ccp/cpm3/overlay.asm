; Function 59: reads a file into memory, and deals with a PRL file's or GENCOM's header.

header_length	equ	program_start + 1	; of the program in such a file
header_routine	equ	program_start + 3	; GENCOM's changes to the system control block
header_count	equ	program_start + 15	; of the extensions. 16 bytes for each follow:
descriptor_size	equ	16			; its offset, its length, and whether it shuns banks

; Takes an open FCB in DE, with the address in its random record number. DE = 0 only removes the
; extensions that have ended.
load_overlay:
	ld	a,d
	or	e
	ld	hl,loader
	jp	z,remove_ended
	ld	hl,0
	add	hl,sp
	ld	(caller_stack),hl
	ld	sp,loader_stack
	ld	l,scb_dma
	call	scb
	ld	c,a
	inc	l
	ld	b,(hl)
	push	bc
	ld	l,scb_record_count
	ld	a,(hl)
	push	af
	call	load_file
	ld	c,a
	ld	l,scb_record_count
	call	scb
	pop	af
	ld	(hl),a
	pop	de
	push	bc
	ld	c,bdos_set_dma
	call	bdos
	pop	bc
	ld	hl,(caller_stack)
	ld	sp,hl
	ld	h,b
	ld	l,c
	ld	a,c
	ret

; Loads the file of the FCB at DE. This and the routines below return the result in BA.
load_file:
	ld	hl,at_random
	add	hl,de
	ld	a,(hl)
	inc	hl
	ld	h,(hl)
	ld	l,a
	ex	de,hl
	ld	(overlay_fcb),hl
	ld	a,d
	or	a
	jp	z,does_not_fit
	ld	bc,at_type
	add	hl,bc
	ld	a,(hl)
	xor	'P'
	ld	c,a
	inc	hl
	ld	a,(hl)
	xor	'R'
	or	c
	ld	c,a
	inc	hl
	ld	a,(hl)
	xor	'L'
	or	c
	and	7fh
	jp	z,load_relocatable
	call	read_file
	ret	nz
	ld	a,d
	dec	a
	or	e
	jp	z,look_for_header
loaded:
	xor	a
	ld	b,a
	ret

load_relocatable:
	or	e
	jp	nz,does_not_fit
	call	read_file
	ret	nz
	ld	h,d
	ld	l,1
	ld	c,(hl)
	inc	l
	ld	b,(hl)
	ld	l,e
	inc	h
	call	lies_in_file
	jp	c,does_not_fit
	call	relocate
	jp	loaded

; Reads the rest of the file to DE, up to 16K a call, and sets load_end. Returns NZ for a failure,
; or else keeps DE.
read_file:
	push	de
	ex	de,hl
read_more:
	ld	(load_end),hl
	ex	de,hl
	xor	a
	sub	e
	ld	l,a
	ld	a,(top_of_memory + 1)
	sbc	a,d
	jp	c,memory_full
	ld	h,a
	cp	40h
	ld	a,80h
	jp	nc,count_known
	add	hl,hl
	ld	a,h
	or	a
	jp	z,memory_full
count_known:
	ld	b,a
	push	bc
	ld	l,scb_record_count
	call	scb
	ld	(hl),b
	ld	c,bdos_set_dma
	call	bdos
	ld	hl,(overlay_fcb)
	ex	de,hl
	ld	c,bdos_read
	call	bdos
	pop	bc
	ld	c,a
	or	a
	jp	z,step_past_records
	ld	b,h			; the records that were read, or the physical error
step_past_records:
	xor	a
	ld	a,b
	rra
	ld	d,a
	ld	a,0
	rra
	ld	e,a
	ld	hl,(load_end)
	add	hl,de
	ld	a,c
	or	a
	jp	z,read_more
	ld	(load_end),hl
	pop	de
	cp	end_of_file
	ret
memory_full:
	pop	de
does_not_fit:
	ld	b,0
	ld	a,no_room
	or	a
	ret

; Returns C unless BC bytes from HL on have been loaded. Keeps BC, DE and HL.
lies_in_file:
	push	hl
	add	hl,bc
	jp	c,end_compared
	ld	a,(load_end)
	sub	l
	ld	a,(load_end + 1)
	sbc	a,h
end_compared:
	pop	hl
	ret

; GENCOM's header is a page that starts with a return instruction.
look_for_header:
	ld	a,(de)
	cp	return_opcode
	jp	nz,loaded
	ld	hl,(header_length)
	ld	b,h
	ld	c,l
	ld	hl,program_start + 256
	call	lies_in_file
	jp	c,loaded
	ld	a,h
	ld	(header_seen),a
	ld	hl,header_count
next_descriptor:
	ld	a,(header_count)
	or	a
	jp	z,drop_header
	dec	a
	ld	(header_count),a
	ld	a,l
	or	descriptor_size - 1
	inc	a
	jp	z,does_not_fit
	ld	l,a
	push	hl
	call	attach_extension
	pop	hl
	jp	nc,next_descriptor
	jp	does_not_fit

drop_header:
	call	header_routine
	ld	hl,(header_length)
	ld	b,h
	ld	c,l
	ld	hl,program_start + 256
	ld	de,program_start
	ld	a,(hl)
	push	af
	call	move
	pop	af
	cp	return_opcode
	jp	nz,loaded
	ld	l,scb_boot_flags
	call	scb
	or	keep_modules
	ld	(hl),a
	jp	loaded

; Puts the extension that the descriptor at HL names into the chain. Returns C if it cannot.
attach_extension:
	ld	e,(hl)
	inc	l
	ld	d,(hl)
	inc	d
	inc	l
	ld	c,(hl)
	inc	l
	ld	b,(hl)
	inc	l
	ld	a,(hl)
	or	a
	ld	l,scb_common_page
	call	nz,scb
	or	a
	ret	nz
	ex	de,hl
	call	lies_in_file
	ret	c
	dec	bc
	call	find_room
	inc	bc
	ret	c
	ld	a,(load_end + 1)
	cp	d
	ccf
	ret	c
	push	de
	call	relocate
	pop	de
	jp	link_extension
