; DIR and DIRSYS.

list_system_files:
	ld	a,80h
	jp	list_files
list_directory:
	ld	a,0
; Lists the files that match the pattern at HL, and whose system attribute is bit 7 of A.
list_files:
	ld	(wanted_attribute),a
	call	parse_only_argument
	ld	hl,default_fcb + at_name
	ld	a,(hl)
	cp	' '
	jp	nz,start_listing
	ld	b,name_size + type_size
match_anything:
	ld	(hl),'?'
	inc	hl
	dec	b
	jp	nz,match_anything
start_listing:
	ld	hl,0
	ld	(columns_left),hl
	ld	c,bdos_first
list_next:
	ld	de,default_fcb
	call	bdos
	cp	0ffh
	jp	z,end_listing
	rrca
	rrca
	rrca
	add	a,default_dma + at_system
	ld	l,a
	ld	h,0
	ld	a,(wanted_attribute)
	xor	(hl)
	jp	m,skip_file
	call	list_file
	call	check_control_c
	ld	c,bdos_next
	jp	list_next
skip_file:
	ld	(others_exist),a
	ld	c,bdos_next
	jp	list_next

end_listing:
	ld	hl,(columns_left)	; and others_exist
	ld	a,h
	or	l
	ld	a,l
	ld	b,h
	ld	hl,no_file_text
	jp	z,print_line
	or	a
	call	nz,new_line
	inc	b
	dec	b
	ret	z
	ld	hl,system_text
	ld	a,(wanted_attribute)
	or	a
	jp	z,print_line
	ld	hl,non_system_text
	jp	print_line

; Shows the entry whose system attribute is at HL.
list_file:
	ld	de,at_name - at_system
	add	hl,de
	push	hl
	ld	a,(columns_left)
	dec	a
	call	z,new_line
	ld	a,(columns_left)
	dec	a
	jp	m,begin_row
	jp	nz,list_name
begin_row:
	ld	l,scb_drive
	call	scb
	ld	b,a
	inc	b
	ld	a,(default_fcb)
	or	a
	jp	nz,name_drive
	ld	a,b
name_drive:
	add	a,'A' - 1
	call	print
	ld	l,scb_width
	ld	a,(hl)
	add	a,1
	rra
	rrca
	rrca
	rrca
	and	1fh			; a name for each 16 columns
	jp	nz,list_name
	inc	a
list_name:
	ld	(columns_left),a
	ld	hl,column_text
	call	print_text
	pop	hl
	call	print_name
	ld	a,' '
	jp	print

	variable wanted_attribute, 1
	variable columns_left, 1	; in this row, counting the last one shown; 0 before any
	variable others_exist, 1

column_text:	db	': ', 0
non_system_text:	db	'NON-'
system_text:	db	'SYSTEM FILE(S) EXIST', 0
