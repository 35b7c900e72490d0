; $$$.SUB on the temporary drive holds a job in the manner of CP/M 2.2: a command a record, the
; last one first.

; Moves the next command from the file to the line. Returns C if there is one.
fetch_submitted_line:
	ld	hl,job_name
	ld	de,other_fcb
	ld	bc,at_count + 1
	call	move
	ld	l,scb_temporary_drive
	call	scb
	ld	(other_fcb),a
	ld	c,bdos_open
	call	try_other_fcb
	ret	z
	ld	c,bdos_size
	call	try_other_fcb
	call	step_back
	jp	z,delete_job
	ld	c,bdos_read_at
	call	try_other_fcb
	dec	a
	ret	nz
	ld	hl,default_dma
	ld	a,(hl)
	and	tail_size
	ld	(hl),a
	ld	de,line
	ld	bc,record_size
	call	move
	call	step_back
	ld	c,bdos_truncate
	jp	nz,shorten_job
	ld	c,bdos_delete
shorten_job:
	call	try_other_fcb
	ret	z			; a command that stayed in the file would run for ever
	scf
	ret
delete_job:
	ld	c,bdos_delete
; Calls function C for other_fcb, with errors returned. Returns its result + 1 in A, Z if that is
; 0, and NC.
try_other_fcb:
	ld	de,other_fcb
	call	try_call
	inc	a
	or	a
	ret

; Goes to the record before that of other_fcb's random record number. Returns Z if there is none.
step_back:
	ld	hl,(other_fcb + at_random)
	ld	a,h
	or	l
	dec	hl
	ld	(other_fcb + at_random),hl
	ret

job_name:	db	0, '$$$     SUB', 0, 0, 0, 0
