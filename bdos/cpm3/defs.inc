; The constants of the CP/M 3 BDOS.

	include	bdos/shared.inc

version		equ	31h

system_bank	equ	0
program_bank	equ	1

; Functions that the code tells apart
open_function		equ	15
search_next_function	equ	18
read_function		equ	20
rename_function		equ	23
set_dma_function	equ	26
allocation_function	equ	27
dpb_function		equ	31
read_random_function	equ	33
free_blocks_function	equ	98

; Characters
ctrl_a		equ	1
ctrl_b		equ	2
ctrl_f		equ	6
ctrl_g		equ	7
bell		equ	7
ctrl_k		equ	11
ctrl_q		equ	17
ctrl_w		equ	23
ctrl_z		equ	26

; Bits of the console mode
only_ctrl_c	equ	1		; function 11 reports no other key
no_pausing	equ	2
raw_output	equ	4
no_ctrl_c	equ	8

; Offsets in an FCB or entry. An attribute is bit 7 of its byte.
at_f5		equ	5		; f5 and f6 are a call's options
at_f6		equ	6
at_f7		equ	7		; opened without the password for writing
at_f8		equ	8		; opened in user area 0 from another
at_system	equ	10
at_archived	equ	11
at_bytes	equ	13		; an entry's byte count; in an FCB, which disk it was opened on
fcb_size	equ	36
attribute	equ	80h

module_mask	equ	3fh
written		equ	40h		; in an FCB's module byte: the file has its update stamp

; An entry's first byte
user_mask	equ	0fh
password_entry	equ	10h		; plus the user
label_entry	equ	20h
stamps_entry	equ	21h

; Bits of a label's extent byte
has_passwords	equ	80h
stamps_access	equ	40h
stamps_update	equ	20h
stamps_create	equ	10h
has_label	equ	1
new_password	equ	1		; in that of the FCB for functions 100 and 103

; Password modes
guards_reading	equ	80h
guards_writing	equ	40h
guard_bits	equ	0e0h
password_size	equ	8

; Further results of reading and writing
invalid_fcb	equ	9
disk_changed	equ	10

; Errors, which the error mode deals with
disk_error	equ	1
read_only_drive	equ	2
read_only_file	equ	3
bad_drive	equ	4
bad_password	equ	7
file_exists	equ	8
wild_name	equ	9

quiet_errors	equ	0ffh		; error modes
shown_errors	equ	0feh

; Return codes
ended_by_error	equ	0fffdh
ended_by_user	equ	0fffeh

prefers_higher_block equ 1
dpb_size	equ	17
jp_opcode	equ	0c3h
