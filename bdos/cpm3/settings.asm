; The functions that only get or set a value, and those that end a program.

; Function 47: the CCP takes its next command from the default buffer.
chain:
	inc	e
	ld	a,chaining
	jp	nz,note_chain
	ld	a,chaining + chain_keeps_place
note_chain:
	ld	hl,scb_chain_flags
	or	(hl)
	ld	(hl),a
	jp	end_program

; Ends the program with the return code HL.
abort_program:
	ld	(scb_return_code),hl
; Function 0
end_program:
	ld	hl,(boot_vector + 1)
	jp	call_in_program_bank

; Function 12
get_version:
	ld	a,version
	jp	finish

; Function 24
get_login:
	ld	hl,(bdos3_login)
	jp	finish_with_word

; Function 25
get_drive:
	ld	a,(scb_drive)
	jp	finish

; Function 29
get_read_only:
	ld	hl,(bdos3_read_only)
	jp	finish_with_word

; Function 32: FFh asks, anything else sets.
get_or_set_user:
	ld	hl,scb_user
	ld	a,(hl)
	inc	e
	jp	z,finish
	ld	a,c
	and	user_mask
	ld	(hl),a
	ret

; Function 44
set_record_count:
	dec	e
	jp	m,fail
	ld	a,c
	ld	(scb_record_count),a
	ret

; Function 45
set_error_mode:
	ld	a,c
	ld	(scb_error_mode),a
	ret

; Function 49. The argument points at an offset, at FFh or FEh to set a byte or a word, and a value.
get_or_set_scb:
	ld	c,4
	call	fetch_parameters
	ld	a,(parameters)
	cp	scb_size - 1		; a whole word must lie within it
	ret	nc
	ld	hl,(parameters + 2)
	ex	de,hl
	ld	hl,bdos3_scb
	call	add_a
	ld	a,(parameters + 1)
	cp	0feh
	jp	c,finish_with_word_at
	ld	(hl),e
	ret	nz
	inc	hl
	ld	(hl),d
	ret

; Function 104
set_time:
	ex	de,hl
	ld	de,scb_time
	ld	bc,stamp_size
	call	fetch
	xor	a
	ld	(scb_second),a
	jp	set_clock

; Function 105
get_time:
	push	de
	call	read_clock
	pop	de
	ld	hl,scb_time
	ld	bc,stamp_size
	call	deliver
	ld	a,(scb_second)
	jp	finish

; Function 107
get_serial_number:
	ld	hl,serial_number
	ld	bc,bdos_entry - serial_number
	jp	deliver

; Functions 108 and 109: FFFFh asks, anything else sets.
get_or_set_return_code:
	ld	hl,scb_return_code
	jp	get_or_set_word
get_or_set_console_mode:
	ld	hl,scb_console_mode
get_or_set_word:
	ld	a,d
	and	e
	inc	a
	jp	z,finish_with_word_at
	ld	(hl),e
	inc	hl
	ld	(hl),d
	ret
finish_with_word_at:
	call	load_word
	jp	finish_with_word

; Function 110: likewise.
get_or_set_delimiter:
	ld	hl,scb_delimiter
	ld	a,d
	and	e
	inc	a
	ld	a,(hl)
	jp	z,finish
	ld	(hl),e
	ret

; Copies the C bytes at the caller's DE to `parameters`.
fetch_parameters:
	ex	de,hl
	ld	de,parameters
	ld	b,0
	jp	fetch

parameters:	ds	8
