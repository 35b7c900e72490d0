; Starting a program or a job.

run_program:
	call	choose_types
	call	find_file
	jp	z,reject_command
	ld	hl,(found_type)
	ld	a,(hl)
	cp	'S'
	jp	nz,start_program

; A job's whole command is SUBMIT's tail. SUBMIT knows the chain, but not the runner's drives.
	call	show_program
	call	use_own_user
	ld	hl,(command_start)
	ld	a,(on_further_drive)
	or	a
	jp	z,job_named
	dec	hl
	ld	(hl),':'
	ld	a,(command_fcb)
	add	a,'A' - 1
	dec	hl
	ld	(hl),a
job_named:
	dec	hl
	ld	(hl),' '
	ld	(tail),hl
	ld	hl,submit_name
	ld	de,command_fcb + at_name
	ld	bc,name_size
	call	move
	ld	hl,com_only
	call	find_without_password
	jp	z,reject_command

; Runs the file that is open in command_fcb.
start_program:
	call	show_program
	call	pass_tail
	call	pass_names
	call	remove_unwanted
	call	begin_diversion
	ld	a,(command_fcb)
	ld	(program_drive),a
	ld	b,0
	call	use_modes
	ld	l,scb_drive
	call	scb
	ld	b,a
	ld	a,(own_user)
	add	a,a
	add	a,a
	add	a,a
	add	a,a
	or	b
	ld	(drive_and_user),a
	ld	a,(chained)
	or	a
	jp	nz,code_is_set
	ld	l,scb_return_code
	ld	(hl),a
	inc	l
	ld	(hl),a
code_is_set:
	ld	hl,program_start
	ld	(command_fcb + at_random),hl
	ld	hl,launch_fcb
	call	resident
	ex	de,hl
	ld	hl,command_fcb
	ld	bc,random_fcb_size
	call	move
	ld	hl,launch
	call	resident
	ld	a,(own_user)
	jp	(hl)

; Names the file in command_fcb, if SETDEF has asked for that.
show_program:
	ld	l,scb_ccp_flags
	call	scb
	and	show_programs
	ret	z
	ld	l,scb_user
	ld	a,(own_user)
	xor	(hl)
	ld	b,a
	ld	hl,command_fcb
	ld	a,(hl)
	add	a,'A' - 1
	call	print
	ld	a,':'
	call	print
	inc	hl
	call	print_name
	ld	a,(command_fcb + at_user_0)
	and	80h
	or	b
	jp	z,new_line
	ld	hl,user_0_text
	jp	print_line

; Copies the tail to the default DMA buffer, after its length.
pass_tail:
	ld	hl,(tail)
	ld	de,default_dma
	ld	b,0ffh
copy_tail:
	inc	b
	inc	de
	ld	a,(hl)
	ld	(de),a			; the zero after the longest falls on the CCP's first byte
	inc	hl
	or	a
	ld	a,b
	ld	(default_dma),a
	ret	z
	cp	tail_size
	jp	c,copy_tail
	ld	hl,too_long_text
	ld	b,not_understood
	jp	fail

; Parses the first two arguments into the default FCB, and points out their passwords.
pass_names:
	ld	hl,default_dma + 1
	ld	de,default_fcb
	ld	bc,first_password
	call	pass_name
	call	skip_delimiter
	ld	de,default_fcb + at_second
	ld	bc,first_password + 3
	call	pass_name
	ld	hl,0
	ld	(default_fcb + at_record),hl
	ld	(default_fcb + at_record + 2),hl
	ret

; Parses the name at HL into the 16 bytes at DE, and its password's address and length into the
; three at BC. Returns what follows in HL.
pass_name:
	push	hl
	push	bc
	push	de
	ld	de,other_fcb
	call	parse_name
	ld	(tail),hl
	pop	de
	push	af
	ld	hl,other_fcb
	ld	bc,at_second
	call	move
	pop	af
	jp	c,password_measured
	ld	a,' '
measure_password:
	cp	(hl)
	jp	z,password_measured
	inc	hl
	inc	c
	ld	a,c
	cp	password_size
	ld	a,' '
	jp	c,measure_password
password_measured:
	pop	hl
	pop	de
	ld	a,c
	or	a
	jp	nz,find_password
	ld	e,a
	jp	point_at_password
find_password:
	ld	a,(de)
	inc	e
	cp	';'
	jp	nz,find_password
point_at_password:
	ld	(hl),e
	inc	hl
	ld	(hl),b
	inc	hl
	ld	(hl),c
	ld	hl,(tail)
	ret

submit_name:	db	'SUBMIT  '
user_0_text:	db	'  (User 0)', 0
too_long_text:	db	'More than 127 characters of arguments', 0
