; The BDOS's constants.

	include	shared.inc

version		equ	22h
bdos_stack_size	equ	72		; the BIOS and its interrupts run on this stack too

; The BIOS's jump table follows the BDOS.
bios		equ	origin + 0e00h
bios_wboot	equ	bios + 3
bios_const	equ	bios + 6
bios_conin	equ	bios + 9
bios_conout	equ	bios + 12
bios_list	equ	bios + 15
bios_punch	equ	bios + 18
bios_reader	equ	bios + 21
bios_home	equ	bios + 24
bios_seldsk	equ	bios + 27
bios_settrk	equ	bios + 30
bios_setsec	equ	bios + 33
bios_setdma	equ	bios + 36
bios_read	equ	bios + 39
bios_write	equ	bios + 42
bios_sectran	equ	bios + 48

; What a write tells a BIOS whose sectors are larger than a record
ordinary_write	equ	0
urgent_write	equ	1		; of the directory: to reach the disk at once
fresh_write	equ	2		; starts a block that holds nothing worth keeping

prefers_higher_block equ 0
last_module	equ	15
misplaced	equ	40h		; in an FCB's module byte: a seek failed, and the map is another extent's

; Errors, in the order of their vectors
bad_sector	equ	0
bad_drive	equ	1
read_only_drive	equ	2
read_only_file	equ	3
