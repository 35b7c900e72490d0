; The constants of CP/M 3's CCP and loader.

	include	../common.inc
	include	scb.inc

line_size	equ	231		; what a page of the chain has room for, after a prefix
tail_size	equ	127
stack_size	equ	56
largest_ccp	equ	4224
loader_pages	equ	4
lowest_module	equ	18h		; no module lies below this page, as the CCP must fit

; Page zero
warm_boot	equ	0
top_of_memory	equ	bdos + 1
program_drive	equ	50h
first_password	equ	51h		; its address and its length; then the second's

; BDOS functions
bdos_print	equ	9
bdos_read_at	equ	33
bdos_size	equ	35
bdos_scb	equ	49
bdos_bios	equ	50
bdos_overlay	equ	59
bdos_free_blocks	equ	98
bdos_truncate	equ	99
bdos_parse	equ	152
bdos_report	equ	225		; no BDOS knows it, but a runner may

end_of_file	equ	1		; a result of reading
no_room		equ	0feh		; a result of function 59
return_errors	equ	0ffh		; an error mode
only_control_c	equ	1		; a console mode
failure_page	equ	0ffh		; the high byte of a return code that tells of a failure,
fatal_error	equ	0fdh		; and two low bytes
interrupted	equ	0feh

control_c	equ	3
tab		equ	9
jump_opcode	equ	0c3h
return_opcode	equ	0c9h

at_user_0	equ	8		; bit 7 in an open FCB: a system file of user 0
at_password	equ	16		; as function 152 leaves it
at_random	equ	33
password_size	equ	8
random_fcb_size	equ	36

; The prefix of a module in the chain of resident system extensions
serial_size	equ	6
at_entry	equ	6
at_next		equ	10		; the operand of a jump
at_previous	equ	12		; the address of the high byte of the jump that leads here
at_remove	equ	14
at_module_name	equ	16
at_loader_flag	equ	24
at_wishes	equ	26		; reserved, and 0 in the original's modules
bios_wish	equ	0b1h		; there: see bios_calls.asm

; What function 225 reports
report_mark	equ	4b58h
event_prompt	equ	0
event_execute	equ	1
event_search	equ	2
event_launch	equ	3
event_failed	equ	4
event_start	equ	5
event_line	equ	6
builtin_failed	equ	4		; a further detail of event_failed
