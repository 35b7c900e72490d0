; The way into and out of a function.

; What a function's argument is, and what is checked before it starts
takes_fcb	equ	1		; its drive is selected, and it is given back afterwards
takes_record	equ	2		; with the random field
one_file	equ	4		; no ? in the name
changes_disk	equ	8		; for a served drive: it must be writable
takes_open_fcb	equ	16		; f7 and f8 tell how it was opened

reads		equ	takes_fcb + takes_open_fcb
writes		equ	reads + changes_disk
alters		equ	takes_fcb + one_file + changes_disk

function	macro	routine, traits
	db	traits
	dw	routine
	endm

functions:
	function	end_program, 0				; 0
	function	console_input, 0
	function	console_output, 0
	function	aux_input, 0
	function	aux_output, 0
	function	list_character, 0			; 5
	function	direct_console, 0
	function	aux_input_status, 0
	function	aux_output_status, 0
	function	print_string, 0
	function	read_line, 0				; 10
	function	get_console_status, 0
	function	get_version, 0
	function	reset_disks, 0
	function	select_drive, 0
	function	open_file, takes_fcb + one_file		; 15
	function	close_file, reads
	function	search_first, 0
	function	search_next, 0
	function	delete_file, takes_fcb + changes_disk
	function	read_sequential, reads			; 20
	function	write_sequential, writes
	function	make_file, alters
	function	rename_file, alters
	function	get_login, 0
	function	get_drive, 0				; 25
	function	do_nothing, 0				; is resident
	function	get_allocation, 0
	function	protect_drive, 0
	function	get_read_only, 0
	function	set_attributes, alters			; 30
	function	get_dpb, 0
	function	get_or_set_user, 0
	function	read_random, reads + takes_record
	function	write_random, writes + takes_record
	function	compute_size, takes_fcb + takes_record	; 35
	function	tell_position, 0
	function	reset_drives, 0
	function	do_nothing, 0
	function	do_nothing, 0
	function	write_zero_filled, writes + takes_record ; 40
	function	fail, 0
	function	do_nothing, 0
	function	do_nothing, 0
	function	set_record_count, 0
	function	set_error_mode, 0			; 45
	function	get_free_space, 0
	function	chain, 0
	function	do_nothing, 0				; no record is held back
	function	get_or_set_scb, 0
	function	call_bios_for_program, 0		; 50
low_functions	equ	($ - functions) / 3
first_high_function equ	98
	function	free_blocks, 0
	function	truncate_file, alters + takes_record
	function	set_label, takes_fcb + changes_disk	; 100
	function	get_label, 0
	function	get_stamps, takes_fcb + one_file
	function	set_password, takes_fcb + changes_disk
	function	set_time, 0
	function	get_time, 0				; 105
	function	set_default_password, 0
	function	get_serial_number, 0
	function	get_or_set_return_code, 0
	function	get_or_set_console_mode, 0
	function	get_or_set_delimiter, 0			; 110
	function	print_block, 0
	function	list_block, 0
high_functions	equ	($ - functions) / 3 - low_functions
parse_function	equ	152
parse_row:
	function	parse_name, 0
unknown_row:
	function	fail, 0
ignored_row:						; those of MP/M, from 128 on
	function	do_nothing, 0

; Returns function C's row in HL, and its traits in A. Keeps C and DE.
find_function:
	ld	a,c
	cp	low_functions
	jp	c,numbered_row
	sub	first_high_function
	cp	high_functions
	jp	nc,unlisted_function
	add	a,low_functions
numbered_row:
	ld	b,a
	add	a,a
	add	a,b
	ld	hl,functions
	call	add_a
	ld	a,(hl)
	ret
unlisted_function:
	ld	a,c
	cp	parse_function
	ld	hl,parse_row
	jp	z,no_traits
	or	a
	ld	hl,unknown_row
	jp	p,no_traits
	ld	hl,ignored_row
no_traits:
	xor	a
	ret

; Runs function C. It starts with the argument in DE, and its low byte in C.
dispatch:
	ld	hl,(stack_top)
	ld	sp,hl
	ld	hl,0
	ld	(result),hl
	call	find_function
	ld	(traits),a
	inc	hl
	rrca
	sbc	a,a
	ld	(scb_has_fcb),a
	push	hl
	call	nz,begin_with_fcb
	pop	hl
	call	load_word
	ld	c,e
	call	jump_hl
leave:
	call	give_fcb_back
	ld	hl,(caller_stack)
	ld	sp,hl
	ld	hl,(result)
	jp	return_to_caller

; End the function, from any depth, with the result FFh, A or HL.
fail:
	ld	a,0ffh
finish:
	ld	(result),a
	jp	leave
finish_with_word:
	ld	(result),hl
	jp	leave

jump_hl:
	jp	(hl)

do_nothing:
	ret

; Leaves the rest of the function to the runner, if the drive in use is a served one.
serve_if_served:
	ld	a,(drive_is_served)
	or	a
	ret	z
hand_to_runner:
	xor	a
	ld	(fcb_length),a
	ld	a,(drive)
	ld	b,a
	ld	a,(scb_function)
	ld	c,a
	ld	hl,(scb_argument)
	ex	de,hl
	jp	serve_from_system_bank

; For each warm boot: forgets the calls that are under way, and the selected drive.
restart_bdos:
	ld	hl,stack
	ld	(stack_top),hl
	jp	deselect

stack_top:	dw	stack		; lower while a call is interrupted by another
result:		dw	0
traits:		db	0
