; The constants that the CCPs of CP/M 2.2 and 3 share.

; Page zero, and what follows it
drive_and_user	equ	4
bdos		equ	5
default_fcb	equ	5ch
default_dma	equ	80h
program_start	equ	100h

; BDOS functions
bdos_input	equ	1
bdos_output	equ	2
bdos_read_line	equ	10
bdos_status	equ	11
bdos_reset	equ	13
bdos_select	equ	14
bdos_open	equ	15
bdos_close	equ	16
bdos_first	equ	17
bdos_next	equ	18
bdos_delete	equ	19
bdos_read	equ	20
bdos_write	equ	21
bdos_make	equ	22
bdos_rename	equ	23
bdos_set_dma	equ	26
bdos_user_code	equ	32

; Characters
lf		equ	10
cr		equ	13
end_of_text	equ	26

; Offsets in an FCB or directory entry
at_name		equ	1
at_type		equ	9
at_system	equ	10		; bit 7 of the type's second character
at_extent	equ	12
at_module	equ	14
at_count	equ	15
at_second	equ	16		; where a second name goes
at_record	equ	32

name_size	equ	8
type_size	equ	3
fcb_size	equ	33
record_size	equ	128
drive_count	equ	16
last_user	equ	15

; Why a command failed, as told at ccp_failed
not_understood	equ	0
bad_load	equ	1
no_space	equ	2
cannot_rename	equ	3
