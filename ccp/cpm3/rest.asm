; What follows a ! waits in a module of one page, which passes every call on. Rests and files of
; commands so nest as the chain does.

separator	equ	'!'		; also starts such a module's name
at_rest		equ	at_loader_flag + 1

; Keeps the text at HL for later. Returns C if there is no room.
keep_rest:
	ld	b,0
	call	find_room
	ret	c
	push	de
	push	hl
	ld	hl,rest_prefix
	ld	e,at_entry
	ld	c,rest_prefix_size
	call	move
	ld	e,at_entry + 2
	ld	a,d
	ld	(de),a
	pop	hl
	call	store_rest
	pop	de
	jp	link_extension

; Moves the next command from the rest in page A to the line.
take_from_rest:
	ld	h,a
	ld	l,at_rest
	ld	b,separator
	call	fill_line
	or	a
	jp	z,unlink
	ld	d,h
	inc	hl
; Copies the text at HL into the module in page D.
store_rest:
	ld	e,at_rest
store_character:
	ld	a,(hl)
	ld	(de),a
	or	a
	ret	z
	inc	hl
	inc	e
	jp	nz,store_character
	dec	e			; only a runner's line can be too long
	xor	a
	ld	(de),a
	ret

forget_rests:
	call	survey_chain
	ld	a,(rest_page)
	or	a
	ret	z
	ld	h,a
	call	unlink
	jp	forget_rests

rest_prefix:	db	jump_opcode, at_next - 1, 0, jump_opcode, 0, 0, 0, 0, 0, 0, separator
rest_prefix_size	equ	$ - rest_prefix
