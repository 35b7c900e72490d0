; The commands that need no file. Each leaves options and hard cases to a program of its name.

shortest_name	equ	3
has_no_program	equ	0ffh

; A name, a routine, and what is reported if the program is needed but missing.
builtins:
	db	'DIR     '
	dw	list_directory
	db	builtin_failed
	db	'TYPE    '
	dw	type_file
	db	builtin_failed
	db	'ERASE   '
	dw	erase_files
	db	builtin_failed
	db	'RENAME  '
	dw	rename_file
	db	cannot_rename
	db	'DIRSYS  '
	dw	list_system_files
	db	has_no_program
	db	'USER    '
	dw	switch_user
	db	has_no_program
builtin_size	equ	name_size + 3
builtin_count	equ	($ - builtins) / builtin_size

; If command_fcb holds a built-in command's name or its start, returns Z and its entry in HL.
find_builtin:
	ld	hl,builtins
	ld	c,builtin_count
try_builtin:
	push	hl
	ld	de,command_fcb + at_name
	ld	b,name_size
	call	compare
	pop	hl
	ret	z
	cp	' '
	jp	nz,other_builtin
	ld	a,name_size - shortest_name
	cp	b
	jp	c,other_builtin
	xor	a
	ret
other_builtin:
	ld	de,builtin_size
	add	hl,de
	dec	c
	jp	nz,try_builtin
	inc	c
	ret

; Runs the entry at HL. Its routine gets the first argument in HL, and Z if there is none.
run_builtin:
	ld	de,command_fcb + at_name
	ld	bc,name_size
	call	move
	ld	e,(hl)
	inc	hl
	ld	d,(hl)
	inc	hl
	ld	a,(hl)
	ld	(if_missing),a
	push	de
	ld	hl,(tail)
look_for_options:
	ld	a,(hl)
	cp	'['
	jp	z,hand_over
	inc	hl
	or	a
	jp	nz,look_for_options
	ld	hl,(tail)
	jp	skip_delimiter

; Runs the program that has the built-in command's name.
hand_over:
	ld	hl,com_only
	call	find_without_password
	jp	nz,start_program
	ld	a,(if_missing)
	ld	b,a
	inc	a
	jp	z,reject_command
	ld	hl,command_fcb + at_name
	call	print_name
	ld	hl,required_text
	jp	fail

; TYPE NAME
type_file:
	jp	z,hand_over
	call	parse_only_argument
	ld	c,bdos_open
	ld	b,builtin_failed
	call	call_for_argument
	xor	a
	ld	(default_fcb + at_record),a
	inc	a
	ld	(owes_line),a
type_record:
	call	check_control_c
	ld	de,default_fcb
	ld	c,bdos_read
	call	bdos
	or	a
	ret	nz
	ld	hl,default_dma
type_character:
	ld	a,(hl)
	cp	end_of_text
	ret	z
	call	print
	inc	l
	jp	nz,type_character
	jp	type_record

; ERASE NAME
erase_files:
	jp	z,hand_over
	call	parse_only_argument
	ld	hl,default_fcb + name_size + type_size
look_for_wildcard:
	ld	a,(hl)
	cp	'?'
	jp	z,confirm_erasing
	dec	l
	ld	a,l
	cp	default_fcb
	jp	nz,look_for_wildcard
erase:
	ld	bc,not_a_failure * 256 + bdos_delete
	jp	call_for_argument
confirm_erasing:
	ld	hl,erase_text
	call	print_text
	call	print_word
	ld	hl,confirm_text
	call	print_text
	ld	c,bdos_input
	call	bdos
	call	upper_case
	ld	b,a
	call	new_line
	ld	a,b
	cp	'Y'
	jp	z,erase
	ret

; RENAME NEW=OLD. Either name may have the drive.
rename_file:
	jp	z,hand_over
	ld	de,other_fcb
	call	parse_word
	call	skip_delimiter
	call	parse_only_argument
	ld	hl,default_fcb
	ld	a,(other_fcb)
	or	a
	jp	z,rename
	cp	(hl)
	ld	b,(hl)
	ld	(hl),a
	jp	z,rename
	inc	b
	dec	b
	jp	nz,reject_word
rename:
	ld	hl,other_fcb
	ld	de,default_fcb + at_second
	ld	bc,at_second
	call	move
	ld	bc,cannot_rename * 256 + bdos_rename
not_a_failure	equ	0ffh
; Calls function C for the default FCB, with the password. Returns only if that succeeds. A missing
; file is reported as B; any other error is left to the program.
call_for_argument:
	push	bc
	ld	a,(default_fcb)
	ld	e,a
	dec	e
	ld	c,bdos_select		; for the BDOS's message, if there is no such drive
	call	p,bdos
	call	restore_drive
	ld	de,password
	call	set_dma
	pop	bc
	push	bc
	ld	de,default_fcb
	call	try_call
	ld	l,a
	push	hl
	call	use_default_dma
	pop	hl
	pop	bc
	inc	l
	ret	nz
	ld	a,h
	or	a
	jp	nz,hand_over
	ld	hl,no_file_text
	inc	b
	jp	z,finish_with_line
	dec	b
	jp	fail
finish_with_line:
	call	print_line
	jp	next_command

; USER NUMBER
switch_user:
	jp	nz,user_given
	ld	hl,user_text
	call	print_text
	call	read_line
	call	new_line
	call	raise_line
	or	a
	ret	z
user_given:
	ld	(word_start),hl
	ld	c,0ffh
	call	parse_user
	jp	c,reject_word
	ld	a,c
	inc	a
	jp	z,reject_word
	jp	change_user

; Parses the name at HL into the default FCB, and rejects anything after it.
parse_only_argument:
	ld	de,default_fcb
	call	parse_word
	jp	expect_end

	variable if_missing, 1

required_text:	db	' required', 0
erase_text:	db	'ERASE ', 0
confirm_text:	db	' (Y/N)? ', 0
no_file_text:	db	'No File', 0
user_text:	db	'Enter User #: ', 0
