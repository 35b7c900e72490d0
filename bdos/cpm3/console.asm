; Character I/O.

; Function 1: a key, echoed if it is printable or moves the cursor.
console_input:
	call	read_key
	call	filter_key
	jp	c,console_input
	ld	(result),a
	ld	c,a
	cp	backspace
	ret	c
	cp	lf + 1
	jp	c,print_unchecked
	cp	cr
	jp	z,emit
	cp	' '
	ret	c
	jp	emit

; Function 2: prints C as the console mode says. Keeps BC, DE and HL.
console_output:
	ld	a,(scb_console_mode)
	and	no_pausing
	call	z,poll_keyboard
	ld	a,(scb_console_mode)
	and	raw_output
	jp	nz,send_and_follow
; Prints C, a tab as blanks. Keeps BC, DE and HL.
print_unchecked:
	ld	a,c
	cp	tab
	jp	nz,emit
	ld	c,' '
print_tab:
	call	emit
	ld	a,(scb_column)
	and	7
	jp	nz,print_tab
	ld	c,tab
	ret

; Sends C to the console, and to the printer after Ctrl-P, and follows the cursor. Keeps BC, DE
; and HL.
emit:
	ld	a,(scb_printer_echo)
	or	a
	call	nz,list_character
send_and_follow:
	call	send
	ld	a,c
	cp	' '
	jp	c,follow_control
	cp	delete
	ret	z
	ld	a,(scb_column)
	inc	a
	jp	set_column
follow_control:
	sub	cr
	jp	z,set_column
	cp	backspace - cr
	ret	nz
	ld	a,(scb_column)
	sub	1
	ret	c
set_column:
	ld	(scb_column),a
	ret

; Starts a new line. Keeps B, DE and HL.
new_line:
	ld	c,cr
	call	emit
	ld	c,lf
	jp	emit

; Keeps B, DE and HL.
ring_bell:
	ld	c,bell
; These go straight to a device. Each keeps BC, DE and HL, and returns the device's A and its flags.
send:
	push	hl
	ld	hl,output_vector
	jp	use_device
key_waits:
	push	hl
	ld	hl,status_vector
	jp	use_device
receive:
	push	hl
	ld	hl,input_vector
	jp	use_device
; Function 5
list_character:
	push	hl
	ld	hl,list_vector
use_device:
	push	de
	push	bc
	call	call_vector
	pop	bc
	pop	de
	pop	hl
	or	a
	ret

; Function 9: prints the text at DE, up to the delimiter.
print_string:
	call	fetch_piece
print_piece:
	ld	c,(hl)
	ld	a,(scb_delimiter)
	cp	c
	ret	z
	call	console_output
	inc	hl
	inc	de
	dec	b
	jp	nz,print_piece
	jp	print_string

; Functions 111 and 112. The argument points at a text's address and its length.
print_block:
	ld	hl,console_output
	jp	send_block
list_block:
	ld	hl,list_character
send_block:
	push	hl
	ld	c,4
	call	fetch_parameters
	ld	hl,(parameters)
	ex	de,hl
	ld	hl,(parameters + 2)
send_next:
	ld	a,h
	or	l
	jp	z,leave
	dec	hl
	push	hl
	call	fetch_piece
	ld	c,(hl)
	pop	hl
	ex	(sp),hl
	call	jump_hl
	ex	(sp),hl
	inc	de
	jp	send_next

; Copies some of the caller's bytes at DE. Returns them at HL, and their number in B. Keeps DE.
fetch_piece:
	push	de
	ex	de,hl
	ld	de,piece
	ld	bc,piece_size
	call	fetch
	pop	de
	ld	hl,piece
	ld	b,piece_size
	ret

; Functions 3, 7 and 8
aux_input:
	ld	hl,bios_auxin
	jp	ask_device
aux_input_status:
	ld	hl,bios_auxist
	jp	ask_device
aux_output_status:
	ld	hl,bios_auxost
ask_device:
	call	call_bios
	jp	finish

; Function 4
aux_output:
	ld	hl,bios_auxout
	jp	call_bios

; Function 6: FFh takes a key if there is one, FEh asks for one, FDh waits for one. Anything else
; goes out as it is.
direct_console:
	ld	a,c
	cp	0fdh
	jp	c,send
	jp	z,take_key
	call	has_key
	ret	z
	inc	c
	jp	nz,fail
take_key:
	call	read_key
	jp	finish

; Function 11: 1 if a key waits.
get_console_status:
	ld	a,(scb_console_mode)
	and	only_ctrl_c + no_pausing
	cp	no_pausing
	jp	z,raw_status
	rrca
	jp	c,ctrl_c_status
	call	poll_keyboard
	ld	a,(bdos3_held_key)
	jp	report_if_key
ctrl_c_status:				; another key gives way to the next, which may be Ctrl-C
	ld	a,(bdos3_held_key)
	cp	ctrl_c
	call	nz,hold_next_key
	ld	a,(bdos3_held_key)
	cp	ctrl_c
	jp	z,report_key
	ret
raw_status:
	call	has_key
report_if_key:
	or	a
	ret	z
report_key:
	ld	a,1
	jp	finish

; Returns NZ if a key is held or waits. Keeps BC, DE and HL.
has_key:
	ld	a,(bdos3_held_key)
	or	a
	ret	nz
	jp	key_waits

; Waits for a key, and returns it in A. Keeps BC, DE and HL.
read_key:
	ld	a,(bdos3_held_key)
	or	a
	jp	z,receive
	push	af
	xor	a
	ld	(bdos3_held_key),a
	pop	af
	ret

; Pauses if Ctrl-S was typed, and holds another key for read_key. Keeps BC, DE and HL.
poll_keyboard:
	ld	a,(bdos3_held_key)
	or	a
	ret	nz
hold_next_key:
	call	key_waits
	ret	z
	call	receive
	push	bc
	call	filter_key
	pop	bc
	ret	c
	ld	(bdos3_held_key),a
	ret

; Returns carry if key A is the BDOS's, having acted on it; else keeps A. Keeps DE and HL.
filter_key:
	ld	c,a
	ld	a,(scb_console_mode)
	and	no_pausing
	ld	a,c
	ret	nz
	cp	ctrl_s
	jp	z,pause
	cp	ctrl_q
	scf
	ret	z
	cp	ctrl_p
	scf
	ret	z
	or	a
	ret

pause:
	call	receive
	cp	ctrl_q
	scf
	ret	z
	cp	ctrl_p
	jp	z,toggle_in_pause
	cp	ctrl_c
	call	z,interrupt
	call	ring_bell
	jp	pause
toggle_in_pause:
	call	toggle_printer
	jp	pause

; Keeps B, DE and HL.
toggle_printer:
	ld	a,(scb_console_mode)
	and	raw_output
	ret	nz
	ld	a,(scb_printer_echo)
	or	a
	ld	a,0
	ld	(scb_printer_echo),a
	ret	nz
	inc	a
	ld	(scb_printer_echo),a
	jp	ring_bell

; Ends the program for a Ctrl-C, unless the console mode forbids that. Keeps BC, DE and HL.
interrupt:
	ld	a,(scb_console_mode)
	and	no_ctrl_c
	ret	nz
	ld	hl,ended_by_user
	jp	abort_program

	public	bdos3_held_key
bdos3_held_key:	db	0		; 0: none
piece_size	equ	32
piece:		ds	piece_size
