; The system control block, and the vectors before it. Programs find both by their place in the page
; below the BIOS, so nothing here may move. Unnamed bytes are the CCP's, the utilities' or spare.

	public	bdos3_scb

	ds	bios - 98h - $

; A resident extension turns a first jump into `ld hl`, to be called with the program's bank
; selected.
boot_vector:		jp	bios_wboot
			jp	call_in_program_bank
status_vector:		jp	bios_const
			jp	call_in_program_bank
input_vector:		jp	bios_conin
			jp	call_in_program_bank
output_vector:		jp	bios_conout
			jp	call_in_program_bank
list_vector:		jp	bios_list
			jp	call_in_program_bank
			ds	18
			dw	bdos_entry
			dw	0

bdos3_scb:		ds	5
			db	version		; 05h
			ds	10
scb_return_code:	dw	0		; 10h
			ds	5
scb_chain_flags:	db	0		; 17h
scb_ccp_flags:		db	0
			db	0
scb_width:		db	79		; 1Ah: the last column
scb_column:		db	0
			db	23		; the last line of a page
			db	0
scb_given_keys:		dw	0		; 1Eh: for the next line that is read, if not 0
scb_keys_left:		dw	0		; where that line ended among them
scb_console_in:		dw	first_console	; 22h: a bit for each device
scb_console_out:	dw	first_console
scb_aux_in:		dw	first_aux
scb_aux_out:		dw	first_aux
scb_list_out:		dw	first_list
			ds	2		; 2Ch: page mode, and its default
scb_backspace_echoes:	db	0		; 2Eh
scb_delete_erases:	db	0ffh
			ds	3
scb_console_mode:	dw	0		; 33h
			dw	common_buffer
scb_delimiter:		db	'$'		; 37h
scb_printer_echo:	db	0
			db	0
			dw	bdos3_scb	; 3Ah
scb_dma:		dw	default_dma
scb_drive:		db	0		; 3Eh
scb_argument:		dw	0
scb_has_fcb:		db	0		; 41h: FFh if the argument is an FCB
			db	0
scb_function:		db	0		; 43h
scb_user:		db	0
scb_search_entry:	dw	0ffffh		; 45h: the entry that a search found last
scb_search_fcb:		dw	default_fcb
scb_search_length:	db	0		; 49h: 0 in a search for everything
scb_record_count:	db	1
scb_error_mode:		db	0		; 4Bh
			db	0, 0ffh, 0ffh, 0ffh	; the search chain
			db	0		; 50h: the drive for temporary files
scb_error_drive:	db	0
			ds	5
scb_bdos_flags:		db	long_messages	; 57h
scb_time:		dw	0		; 58h: the day, and then BCD
			db	0, 0
scb_second:		db	0
			dw	common_base	; 5Dh
scb_show_error:		jp	show_error
scb_top:		dw	bdos_entry	; 62h: where the jump at 5 goes
scb_size		equ	$ - bdos3_scb

chaining		equ	80h		; in scb_chain_flags
chain_keeps_place	equ	40h
ccp_running		equ	80h		; in scb_ccp_flags
long_messages		equ	80h		; in scb_bdos_flags
