; Finding a command's file.

chain_size	equ	4
end_of_chain	equ	0ffh

; Lists of types. The first four are in the order of type_order, eight bytes apart.
com_only:	db	'COM', 0
sub_only:	db	'SUB', 0
		db	'COMSUB', 0, 0
		db	'SUBCOM', 0, 0
		db	'PRLCOM', 0, 0
prl_only:	db	'PRL', 0

; Returns the list of types for command_fcb in HL. Rejects a type that cannot be run.
choose_types:
	ld	a,(command_fcb + at_type)
	cp	' '
	jp	nz,check_type
	ld	l,scb_ccp_flags
	call	scb
	and	type_order
	ld	e,a
	ld	d,0
	ld	hl,com_only
	add	hl,de
	ret
check_type:
	ld	hl,com_only
	call	has_type
	ret	z
	ld	hl,sub_only
	call	has_type
	ret	z
	ld	hl,prl_only
	call	has_type
	ret	z
	jp	reject_command

; Returns Z if command_fcb has the type at HL. Keeps HL.
has_type:
	push	hl
	ld	de,command_fcb + at_type
	ld	b,type_size
	call	compare
	pop	hl
	ret

find_without_password:
	xor	a
	ld	(named_drive),a
	ld	de,password
	ld	b,password_size
	ld	a,' '
clear_password:
	ld	(de),a
	inc	de
	dec	b
	jp	nz,clear_password
; Opens command_fcb with one of the types at HL: on the named drive, or else on those of the chain
; and then on the runner's. Returns Z if it is nowhere. Sets own_user and on_further_drive, and
; may leave user 0 set.
find_file:
	ld	(types),hl
	ld	de,password
	call	set_dma
	call	clear_drives
	ld	(on_further_drive),a
	ld	l,scb_user
	call	scb
	ld	(own_user),a
	ld	a,(named_drive)
	ld	(drives),a
	or	a
	jp	nz,search_drives
	ld	l,scb_ccp_drive
	ld	c,(hl)
	inc	c
	ld	l,scb_search_chain
	ld	de,drives
	ld	b,chain_size
copy_chain:
	ld	a,(hl)
	cp	end_of_chain
	jp	z,chain_copied
	or	a
	jp	nz,chain_drive_known
	ld	a,c
chain_drive_known:
	ld	(de),a
	inc	hl
	inc	de
	dec	b
	jp	nz,copy_chain
chain_copied:
	call	search_drives
	ret	nz
	call	clear_drives
	inc	a
	ld	(on_further_drive),a
	ld	hl,event_search
	ld	de,drives
	call	report
; Tries each type on each of `drives`.
search_drives:
	ld	hl,(types)
search_type:
	ld	a,(hl)
	or	a
	ret	z
	push	hl
	call	search_with_type
	pop	hl
	ret	nz
	inc	hl
	inc	hl
	inc	hl
	jp	search_type

search_with_type:
	ld	(found_type),hl
	ld	de,command_fcb + at_type
	ld	bc,type_size
	call	move
	ld	hl,drives
search_drive:
	ld	a,(hl)
	or	a
	ret	z
	ld	(command_fcb),a
	push	hl
	call	open_command
	call	z,open_in_user_0
	pop	hl
	ret	nz
	inc	hl
	jp	search_drive

; The BDOS finds only system files there. On the runner's drives any file counts.
open_in_user_0:
	ld	hl,(own_user)		; and on_further_drive
	xor	a
	cp	l
	ret	z
	cp	h
	ret	z
	call	set_user
	call	open_command
	ret	nz
	call	use_own_user
	xor	a
	ret

; Returns Z if there is no such file.
open_command:
	ld	hl,0
	ld	(command_fcb + at_extent),hl
	ld	(command_fcb + at_module),hl
	ld	(command_fcb + at_record),hl
	ld	de,command_fcb
	ld	c,bdos_open
	call	bdos
	inc	a
	ret

use_own_user:
	ld	a,(own_user)
	jp	set_user

; Returns 0 in A.
clear_drives:
	ld	hl,0
	ld	(drives),hl
	ld	(drives + 2),hl
	xor	a
	ret

	variable types, 2
	variable found_type, 2
drives:		ds	chain_size + 1	; from 1, and then 0
	variable own_user, 1
	variable on_further_drive, 1
