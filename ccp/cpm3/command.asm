; The main loop: takes a command from a line, runs it, and reports what is wrong with it.

comment_mark	equ	';'
condition_mark	equ	':'

next_command:
	ld	sp,stack
	xor	a
	ld	(chained),a
	call	restore_drive_and_user
	call	use_ccp_modes
	ld	l,scb_ccp_flags
	call	scb
	or	reading_command
	and	0ffh - input_from_file
	ld	(hl),a
	call	fetch_line
	ld	hl,event_line
	ld	de,line
	call	report
run_line:
	call	end_line
	call	skip_blanks
	cp	comment_mark
	jp	z,next_command
	cp	separator
	call	z,skip_mark
	sub	condition_mark
	ld	b,0
	jp	nz,condition_met
	call	skip_mark
	push	hl
	call	is_interrupted
	pop	hl
	jp	z,conditional
	inc	b
	jp	z,next_command
conditional:
	ld	b,1
condition_met:
	push	bc
	call	split_line
	pop	hl
	ld	a,(line)
	or	a
	jp	z,next_command
	push	hl
	ld	l,scb_ccp_flags
	ld	b,reading_command
	call	take_flags
	call	use_ccp_modes
	pop	hl
	ld	l,event_execute
	ld	de,line
	call	report
	call	raise_line
	call	execute
	ld	a,(supplied)
	cp	run_silently
	call	nz,pay_line
	jp	next_command

; Cuts the line down to the command at HL, and keeps what follows it. !! stands for a ! in it.
split_line:
	ld	de,line_text
	ld	c,0
split_character:
	ld	a,c
	ld	(line),a
	ld	a,(hl)
	or	a
	ret	z
	inc	hl
	cp	separator
	jp	nz,keep_character
	cp	(hl)
	jp	nz,split_here
	inc	hl
keep_character:
	ld	(de),a
	inc	de
	inc	c
	jp	split_character
split_here:
	call	keep_rest
	ret	nc
	ld	hl,no_memory_text
	ld	b,not_understood
	jp	fail

; Runs the command at HL.
execute:
	ld	(command_start),hl
	call	parse_prefix
	ld	(named_user),hl		; and named_drive
	ex	de,hl
	ld	(name_start),hl
	ld	de,command_fcb
	call	parse_word
	ld	(tail),hl
	ld	hl,(named_user)
	ld	a,(command_fcb + at_name)
	cp	' '
	jp	z,change_place
	inc	l
	jp	nz,reject_command
	ld	a,(command_fcb + at_type)
	ld	b,a
	ld	a,(password)
	or	b
	xor	' '
	or	h
	call	z,find_builtin
	jp	z,run_builtin
	jp	run_program

; Takes a drive from 1 or 0 in H, and a user or FFh in L.
change_place:
	ld	a,l
	inc	a
	or	h
	jp	z,reject_command
	push	hl
	ld	hl,(tail)
	call	expect_end
	pop	bc
	dec	b
	jp	m,change_user
	push	bc
	ld	e,b
	ld	c,bdos_select
	call	bdos
	pop	bc
	ld	l,scb_ccp_drive
	call	scb
	ld	(hl),b
; Makes C the user area, unless it is FFh.
change_user:
	inc	c
	ret	z
	dec	c
	ld	l,scb_ccp_user
	call	scb
	ld	(hl),c
	ret

; Show the command's name, or the word that was parsed last, with a question mark.
reject_command:
	ld	hl,(name_start)
	ld	(word_start),hl
reject_word:
	call	print_word
	ld	hl,question_text
	ld	b,not_understood
; Prints the text at HL and a line end, and gives up the command for reason B.
fail:
	call	print_line
	ld	h,b
	ld	l,event_failed
	call	report
	jp	next_command

use_ccp_modes:
	ld	b,only_control_c
; Sets console mode B and the default DMA address.
use_modes:
	ld	l,scb_console_mode
	call	scb
	ld	(hl),b
	inc	l
	ld	(hl),0
use_default_dma:
	ld	de,default_dma
set_dma:
	ld	c,bdos_set_dma
	jp	bdos

set_user:
	ld	e,a
	ld	c,bdos_user_code
	jp	bdos

; Calls function C with DE. An error comes back in A and H, without a message.
try_call:
	ld	l,scb_error_mode
	call	scb
	ld	(hl),return_errors
	push	hl
	call	bdos
	ex	(sp),hl
	ld	(hl),0
	pop	hl
	ret

	variable command_start, 2
	variable name_start, 2	; after a drive
	variable tail, 2
	variable named_user, 1	; FFh: none
	variable named_drive, 1	; from 1

question_text:	db	'?', 0
no_memory_text:	db	'No room for the next command', 0
