; source.h. A routine that returns a source has it in IY too.

	.module	source
	.include "zasm/zasm.inc"

	.area	_DATA
_current_source::	.ds	2

	.area	_CODE

_source_push::
	ld	hl,#SOURCE_SIZE
	call	_space_borrow
	push	de
	push	de
	pop	iy
	ld	hl,#_current_source
	ldi
	ldi
	xor	a
clear_field:
	ld	(de),a
	inc	de
	dec	c
	jr	nz,clear_field
	ld	a,(conditions_open)
	ld	CONDITIONS(iy),a
	pop	de
	ld	(_current_source),de
	ret

; Drops the current source. Returns Z and A = 0 if it was the last.
source_pop::
	ld	hl,(_current_source)
	ld	e,(hl)
	inc	hl
	ld	d,(hl)
	ld	(_current_source),de
	ld	bc,#SOURCE_SIZE - 1
	add	hl,bc
	ld	(_space_top),hl
	ld	a,d
	or	e
	ret

; Returns the current source in IY, and whether it is an expansion. Keeps BC, DE and HL.
source_is_expansion::
	ld	iy,(_current_source)
	ld	a,FILE + 1(iy)
	or	a
	jp	z,yes
	xor	a
	ret

; Makes the text DE stand for the name HL in the current expansion. Both must last as long as it
; does. Returns the binding in DE.
source_bind::
	push	de
	push	hl
	ld	hl,#BINDING_SIZE
	call	_space_borrow
	ld	iy,(_current_source)
	ld	c,BINDINGS(iy)
	ld	b,BINDINGS + 1(iy)
	ld	BINDINGS(iy),e
	ld	BINDINGS + 1(iy),d
	ld	h,d
	ld	l,e
	call	store_word
	pop	bc
	call	store_word
	pop	bc
; Stores BC at HL, and moves on.
store_word::
	ld	(hl),c
	inc	hl
	ld	(hl),b
	inc	hl
	ret

; Starts the current source on the body at HL.
source_expand::
	ld	iy,(_current_source)
	ld	BODY(iy),l
	ld	BODY + 1(iy),h
	ld	de,(_space_top)
	ld	BODY_TOP(iy),e
	ld	BODY_TOP + 1(iy),d
set_next:
	ld	NEXT(iy),l
	ld	NEXT + 1(iy),h
	ret

; Puts the current source's next line into `line` and the cursor on it. Returns false at its end.
source_read::
	ld	hl,(_current_source)
find_file:
	ld	c,(hl)
	inc	hl
	ld	b,(hl)
	inc	hl
	ld	e,(hl)
	inc	hl
	ld	d,(hl)
	ld	h,b
	ld	l,c
	ld	a,d
	or	a
	jr	z,find_file
	ld	(_reported_file),de
	call	read_line
	ld	hl,#_line
	ld	(_cursor),hl
	or	a
	ret

read_line:
	call	source_is_expansion
	jr	z,read_file
read_expansion:
	ld	l,NEXT(iy)
	ld	h,NEXT + 1(iy)
	ld	a,(hl)
	cp	#END_OF_BODY
	jr	z,repeat
	ld	e,BINDINGS(iy)
	ld	d,BINDINGS + 1(iy)
	call	expand_line
	call	set_next
	jp	yes
repeat:				; drops the local names of the last time round, and takes the next item
	ld	l,REPEATS(iy)
	ld	h,REPEATS + 1(iy)
	ld	a,h
	or	l
	ret	z
	dec	hl
	ld	REPEATS(iy),l
	ld	REPEATS + 1(iy),h
	ld	l,BODY_TOP(iy)
	ld	h,BODY_TOP + 1(iy)
	ld	(_space_top),hl
	ld	l,BODY(iy)
	ld	h,BODY + 1(iy)
	call	set_next
	ld	l,ITEM(iy)
	ld	h,ITEM + 1(iy)
	ld	BINDINGS(iy),l
	ld	BINDINGS + 1(iy),h
	ld	a,h
	or	a
	jr	z,read_expansion
	ld	de,#BINDING_TEXT
	add	hl,de
	push	hl
	ld	a,(hl)
	inc	hl
	ld	h,(hl)
	ld	l,a
	call	skip_text
	ex	(sp),hl
	pop	bc
	call	store_word
	jr	read_expansion

; Reads from the file DE.
read_file:
	ex	de,hl
	ld	e,BODY(iy)
	ld	d,BODY + 1(iy)
	ld	a,d
	or	a
	jp	z,_line_file_read
	push	de
	ld	a,(de)
	or	a
	jr	nz,take_rest
	call	_line_file_read
	or	a
	jr	nz,split_line
	pop	de
	ret
take_rest:
	ex	de,hl
	ld	de,#_line
	call	copy_text
split_line:
	ld	hl,#_line
	ld	(_cursor),hl
	call	_lex_statement_end
	pop	de
	ld	a,(hl)
	ld	(hl),#0
	ld	(de),a
	inc	hl
	jr	c,after_comment
	or	a
	jp	z,yes
	ld	a,#BLANK
	ld	(de),a
	inc	de
	jr	keep_rest
after_comment:			; a word that follows is no misspelt instruction, so it goes to the margin
	or	a
	jp	z,yes
	ld	(_cursor),hl
	call	_lex_peek
keep_rest:
	call	copy_text
	jp	yes
