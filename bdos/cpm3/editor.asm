; Function 10: reads a line, with editing. The caller's buffer holds its capacity, its length and
; the text. With the argument 0 it is at the DMA address, and holds keys to begin with, up to a 0.
;
; The characters before the cursor are in `line`, and the others in `tail`. Only those on the
; cursor's row of the screen can be edited. echo.asm shows the changes.

read_line:
	ld	a,d
	or	e
	push	af
	ld	hl,(scb_dma)
	jp	z,begin_line
	ex	de,hl
begin_line:
	ld	(line_buffer),hl
	ld	de,text
	ld	bc,2 + 255
	call	fetch
	xor	a
	ld	(de),a
	pop	af
	call	find_given_keys
	xor	a
	ld	(line_length),a
	ld	(tail_length),a
	ld	a,(text)
	cp	1
	adc	a,0
	ld	(capacity),a
	ld	a,(scb_column)
	ld	(margin),a
	call	begin_first_row
edit_forever:
	call	next_key
	call	edit
	jp	edit_forever

; Acts on key A, which its routine gets in C.
edit:
	ld	c,a
	ld	hl,editing_keys - 2
find_editing_key:
	inc	hl
	inc	hl
	ld	a,(hl)
	inc	hl
	or	a
	jp	z,editing_key_found
	cp	c
	jp	nz,find_editing_key
editing_key_found:
	call	load_word
	jp	(hl)

on_key	macro	key, routine
	db	key
	dw	routine
	endm

editing_keys:
	on_key	cr, end_line
	on_key	lf, end_line
	on_key	backspace, backspace_key
	on_key	delete, delete_key
	on_key	ctrl_a, move_left
	on_key	ctrl_b, move_to_other_end
	on_key	ctrl_c, insert_or_interrupt
	on_key	ctrl_e, fold_line
	on_key	ctrl_f, move_right
	on_key	ctrl_g, erase_at_cursor
	on_key	ctrl_k, erase_tail
	on_key	ctrl_p, toggle_printer
	on_key	ctrl_r, retype_line
	on_key	ctrl_u, abandon_line
	on_key	ctrl_w, recall_line
	on_key	ctrl_x, erase_row
	on_key	0, insert

end_line:
	call	pop_tail
	jp	c,deliver_line
	call	push_line
	jp	end_line
deliver_line:
	call	report_keys_left
	call	remember_line
	ld	hl,(line_buffer)
	inc	hl
	ex	de,hl
	ld	hl,line_length
	ld	bc,1
	call	deliver
	ld	hl,line
	ld	a,(line_length)
	ld	c,a
	ld	b,0
	call	deliver
	ld	c,cr
	call	emit
	jp	leave

insert_or_interrupt:
	call	insert
	ld	a,(line_length)
	dec	a
	ret	nz
	jp	interrupt

; Puts C before the cursor, if there is room.
insert:
	ld	a,(line_length)
	ld	hl,tail_length
	add	a,(hl)
	ld	hl,capacity
	cp	(hl)
	jp	nc,refuse_key
	call	append
	jp	show_tail
refuse_key:
	call	end_given_keys
	jp	ring_bell

; Adds C to the line and shows it, on a new row if this one is full.
append:
	push	bc
	call	fits_row
	call	nc,fold_line
	pop	bc
	call	push_line
	jp	echo

; Goes on at the start of the next row.
fold_line:
	call	hide_tail
	call	new_line
	xor	a
	ld	(margin),a
	ld	a,(line_length)
	call	begin_row
	jp	show_tail

move_left:
	call	pop_row
	ret	c
	call	push_tail
	call	cursor_column
	jp	back_up

; Returns carry at the end of the line.
move_right:
	call	pop_tail
	ret	c
	call	append
	or	a
	ret

move_to_other_end:
	call	row_length
	jp	z,move_to_end
move_to_start:
	call	move_left
	call	row_length
	jp	nz,move_to_start
	ret
move_to_end:
	call	move_right
	jp	nc,move_to_end
	ret

backspace_key:
	ld	a,(scb_backspace_echoes)
	or	a
	jp	z,erase_character
erase_and_echo:
	ld	a,(tail_length)
	or	a
	jp	nz,erase_character
	call	pop_row
	ret	c
	jp	echo
delete_key:
	ld	a,(scb_delete_erases)
	or	a
	jp	z,erase_and_echo
	jp	erase_character

erase_at_cursor:
	call	move_right
	ret	c
	call	pop_row
	call	cursor_column
	call	rub_out
	jp	redraw_tail

erase_character:
	call	pop_row
	ret	c
close_gap:
	call	cursor_column
	call	rub_out
	jp	show_tail

erase_row:
	xor	a
	ld	(row_start),a
	ld	(line_length),a
	jp	close_gap

erase_tail:
	call	hide_tail
	xor	a
	ld	(tail_length),a
	call	back_to_cursor
	jp	note_tail_end

abandon_line:
	call	remember_line
	xor	a
	ld	(line_length),a
; Marks the row as void, and shows the text before the cursor again, below its first character.
retype_line:
	xor	a
	ld	(tail_length),a
	ld	c,'#'
	call	emit
	call	new_line
	ld	a,(margin)
	call	pad
	call	begin_first_row
	ld	hl,line
	ld	a,(line_length)
	jp	type_anew

recall_line:
	ld	a,(line_length)
	ld	hl,tail_length
	or	(hl)
	jp	nz,move_to_end
	call	find_history
	ld	a,(de)
; Makes the A characters at HL the line, as far as they fit.
type_anew:
	ld	b,a
	xor	a
	ld	(line_length),a
	ld	a,(capacity)
	cp	b
	jp	nc,type_some
	ld	b,a
type_some:
	inc	b
type_next:
	dec	b
	jp	z,note_tail_end
	ld	c,(hl)
	inc	hl
	push	hl
	push	bc
	call	append
	pop	bc
	pop	hl
	jp	type_next

; Keeps the text before the cursor for Ctrl-W, unless there is none. A program can recall a command,
; but the CCP recalls only its own lines.
remember_line:
	ld	a,(line_length)
	or	a
	ret	z
	call	find_history
	call	store_history
	call	users_history
store_history:
	ld	a,(line_length)
	ld	c,a
	ld	(de),a
	ex	de,hl
	ld	hl,line
	jp	copy

; Returns the previous line in HL, and the place of its length in DE.
find_history:
	ld	a,(scb_ccp_flags)
	and	ccp_running
	ld	hl,ccp_history
	ld	de,ccp_history_length
	ret	nz
users_history:
	ld	hl,user_history
	ld	de,user_history_length
	ret

; Returns the number of characters before the cursor on its row in A, and Z if there is none.
row_length:
	ld	a,(line_length)
	ld	hl,row_start
	sub	(hl)
	ret

; Add C to the line or to the tail. Keep BC.
push_line:
	ld	hl,line_length
	ld	d,high line
	jp	push_character
push_tail:
	ld	hl,tail_length
	ld	d,high tail
push_character:
	ld	e,(hl)
	inc	(hl)
	ld	a,c
	ld	(de),a
	ret

; Take the character before or at the cursor, and return it in C. Return carry if there is none.
pop_row:
	call	row_length
	ld	hl,line_length
	ld	d,high line
	jp	pop_character
pop_tail:
	ld	hl,tail_length
	ld	a,(hl)
	ld	d,high tail
pop_character:
	cp	1
	ret	c
	dec	(hl)
	ld	e,(hl)
	ld	a,(de)
	ld	c,a
	ret

line_buffer:		dw	0
capacity:		db	0
line_length:		db	0
tail_length:		db	0
margin:			db	0	; the column in which the line starts
ccp_history_length:	db	0
user_history_length:	db	0
