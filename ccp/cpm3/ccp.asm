; The CCP of CP/M 3, in 8080 instructions: a program that each warm boot puts at 100h. What it must
; remember lies in the system control block and in the chain of modules.
;
; A routine destroys every register that its comment does not name as kept.

	include	defs.inc

	org	origin

	jp	start
	ds	serial_size - 3
	include	loader.asm
	incbin	build/guest/loader3.map

	include	start.asm
	include	input.asm
	include	rest.asm
	include	submit.asm
	include	command.asm
	include	parser.asm
	include	builtins.asm
	include	directory.asm
	include	search.asm
	include	program.asm
	include	console.asm

; The line has room before it, where a job's name gets a blank and a drive.
		db	0
line_buffer:	db	line_size
line:		db	0		; its length

; These take no room in the file.
line_text	equ	$
command_fcb	equ	line_text + 256	; a runner may count up to 255
other_fcb	equ	command_fcb + random_fcb_size
password	equ	other_fcb + random_fcb_size
stack		equ	password + password_size + stack_size

	if	stack > lowest_module * 256
	.error	the CCP reaches the lowest module
	endif

	end
