; The CCP of CP/M 3, in 8080 instructions: a program that each warm boot puts at 100h. What it must
; remember lies in the system control block and in the chain of modules.
;
; A routine destroys every register that its comment does not name as kept.

	include	defs.inc

; A variable that is set before it is read takes no room in the file.
next_variable	defl	program_start + largest_ccp
variable	macro	name, size
name		equ	next_variable
next_variable	defl	next_variable + size
	endm

	org	origin

	jp	start
	ds	serial_size - 3
	include	loader.asm
	incbin	build/guest/loader3.map

	include	start.asm
	include	input.asm
	include	survey.asm
	include	rest.asm
	include	submit.asm
	include	command.asm
	include	parser.asm
	include	builtins.asm
	include	directory.asm
	include	search.asm
	include	program.asm
	include	diversion.asm
	include	console.asm

; The line has room before it, where a job's name gets a blank and a drive.
	variable before_line, 1
	variable line_buffer, 1
	variable line, 1	; its length
	variable line_text, 256	; a runner may count up to 255
	variable command_fcb, random_fcb_size
	variable other_fcb, random_fcb_size
	variable password, password_size
stack	equ	next_variable + stack_size

	if	stack > lowest_module * 256
	.error	the CCP reaches the lowest module
	endif

	end
