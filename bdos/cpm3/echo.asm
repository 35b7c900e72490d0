; Shows the line that is being edited, with nothing but backspaces and blanks.

; Notes that a row starts at the cursor, with the line's first character or with character A.
begin_first_row:
	xor	a
	ld	(tail_end),a
begin_row:
	ld	(row_start),a
	ld	a,(scb_column)
	ld	(row_column),a
	ret

; Prints C; a control character other than a tab as a caret and a letter. Keeps B, DE and HL.
echo:
	ld	a,c
	cp	tab
	jp	z,print_unchecked
	cp	' '
	jp	nc,emit
	add	a,'@'
	push	af
	ld	c,'^'
	call	emit
	pop	af
	ld	c,a
	jp	emit

; Returns in A the column that echoing C in column A leads to. Keeps BC, DE and HL.
column_after:
	push	bc
	ld	b,a
	ld	a,c
	cp	tab
	jp	z,column_after_tab
	cp	delete
	ld	a,b
	jp	z,column_known
	ld	a,c
	cp	' '
	ld	a,b
	adc	a,1
	pop	bc
	ret
column_after_tab:
	ld	a,b
	or	7
	inc	a
column_known:
	pop	bc
	ret

; Returns carry if C can be echoed on this row. Keeps BC, DE and HL.
fits_row:
	ld	a,(scb_column)
	call	column_after
	dec	a
	push	hl
	ld	hl,scb_width
	cp	(hl)
	pop	hl
	ret

; Returns in A the column where the text before the cursor ends.
cursor_column:
	call	row_length
	ld	b,a
	ld	l,(hl)
	ld	h,high line
	ld	a,(row_column)
	inc	b
measure_next:
	dec	b
	ret	z
	ld	c,(hl)
	inc	hl
	call	column_after
	jp	measure_next

; Shows as much of the tail as fits, if there is one, over what was there.
show_tail:
	ld	a,(tail_length)
	or	a
	jp	z,note_tail_end
redraw_tail:
	ld	a,(tail_length)
	ld	l,a
	ld	h,high tail
show_next:
	ld	a,l
	or	a
	jp	z,tail_shown
	dec	l
	ld	c,(hl)
	call	fits_row
	jp	nc,tail_shown
	call	echo
	jp	show_next
tail_shown:
	ld	hl,tail_end
	ld	b,(hl)
	call	note_tail_end
	ld	a,b
	call	pad
back_to_cursor:
	call	cursor_column
; Moves the cursor left, as far as column A.
back_up:
	ld	hl,scb_column
	ld	b,a
	ld	c,backspace
back_up_further:
	ld	a,b
	cp	(hl)
	ret	nc
	call	send_and_follow
	jp	back_up_further

note_tail_end:
	ld	a,(scb_column)
	ld	(tail_end),a
	ret

; Blanks the tail, and leaves the cursor behind it.
hide_tail:
	ld	a,(tail_length)
	or	a
	ret	z
	ld	a,(tail_end)
; Prints blanks, as far as column A.
pad:
	ld	b,a
	ld	c,' '
pad_further:
	ld	a,(scb_column)
	cp	b
	ret	nc
	call	emit
	jp	pad_further

; Blanks the row backwards, as far as column A.
rub_out:
	ld	hl,scb_column
	ld	b,a
rub_out_further:
	ld	a,b
	cp	(hl)
	ret	nc
	ld	c,backspace
	call	send_and_follow
	ld	c,' '
	call	send
	ld	c,backspace
	call	send
	jp	rub_out_further

row_start:	db	0		; the index in `line` of the row's first character
row_column:	db	0		; and its column
tail_end:	db	0		; the column where what was last shown ends
