; Replaces the parameters in a line of a macro's body. An & joins a parameter to its neighbour, and
; makes it count inside quotes.

	.module	expand
	.include "zasm/zasm.inc"

DROPPED		= 1		; as `previous`: an & that has joined the last parameter

	.area	_DATA
bindings:	.ds	2
quote:		.ds	1	; the one that is open, or 0
previous:	.ds	1	; the character before the name in hand

	.area	_CODE

; Expands the line at HL into `line`, with the bindings DE. Returns the next line in HL. Keeps IY.
expand_line::
	ld	(bindings),de
	ld	a,d
	ld	de,#_line
	or	a
	jp	z,copy_text
	xor	a
	ld	(quote),a
next_character:			; HL reads and DE writes
	ld	(previous),a
	ld	a,(hl)
	or	a
	jp	z,copy_text
	ld	c,a
	ld	b,#0
	push	hl
	ld	hl,#_name_characters
	add	hl,bc
	ld	a,(hl)
	pop	hl
	or	a
	jr	nz,name
	ld	a,(quote)
	or	a
	jr	z,outside_quotes
	sub	c
	jr	z,set_quote
	jr	copy_character
outside_quotes:
	ld	a,c
	call	_is_quote
	jr	z,copy_character
	ld	a,c
set_quote:
	ld	(quote),a
copy_character:
	call	copy
	jr	next_character

name:
	push	de
	push	hl
	ld	(_cursor),hl
	call	_lex_token
	call	counts
	call	nz,bound_text
	jr	nz,parameter
	pop	hl
	pop	de
copy_name:
	call	copy
	ld	a,(_cursor)
	cp	l
	jr	nz,copy_name
	ld	a,(quote)	; the quote of AF' opens no string
	ld	bc,(_word + 1)
	or	b
	jr	nz,name_done
	ld	a,(_word)
	cp	#'A'
	jr	nz,name_done
	ld	a,c
	cp	#'F'
	jr	nz,name_done
	ld	a,(hl)
	cp	#QUOTE
	jr	z,copy_character
name_done:
	xor	a
	jr	next_character

parameter:			; whose text is at HL
	pop	bc
	pop	de
	ld	a,(quote)	; MAC would not find a name in lower case there
	or	a
	jr	z,join_left
	ld	a,(bc)
	cp	#'a'
	call	nc,meet_m80
join_left:
	ld	a,(previous)
	cp	#'&'
	jr	nz,copy_value
	dec	de
copy_value:
	ld	a,(hl)
	or	a
	call	nz,copy
	or	a
	jr	nz,copy_value
	ld	hl,(_cursor)
	ld	a,(hl)
	cp	#'&'
	jr	nz,name_done
	inc	hl
	ld	a,#DROPPED
	jp	next_character

; Returns NZ if the name that ends at DE may be a parameter. Inside quotes it needs an & before it,
; or for Digital Research after it.
counts:
	ld	a,(quote)
	or	a
	jp	z,yes
	ld	a,(previous)
	cp	#'&'
	jp	z,yes
	dec	a
	jp	z,yes
	ld	a,(de)
	cp	#'&'
	jp	nz,no
	ld	a,(_asm_rules)
	or	a
	ret

; Returns the text that stands for `word` in HL, or Z.
bound_text:
	ld	bc,(bindings)
next_binding:
	ld	a,b
	or	a
	ret	z
	ld	h,b
	ld	l,c
	ld	c,(hl)
	inc	hl
	ld	b,(hl)
	inc	hl
	ld	e,(hl)
	inc	hl
	ld	d,(hl)
	push	hl
	ex	de,hl
	call	is_word
	pop	hl
	jr	nz,next_binding
	inc	hl
	ld	a,(hl)
	inc	hl
	ld	h,(hl)
	ld	l,a
	or	h
	ret

; Copies a character from HL to DE, moves both on, and returns it in A. Keeps BC.
copy:
	ld	a,e
	cp	#<(_line + LINE_LIMIT)
	ld	a,(hl)
	inc	hl
	jr	z,too_long
	ld	(de),a
	inc	de
	ret
too_long:
	call	complain
	.asciz	"the expanded line is too long"
