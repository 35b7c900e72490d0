; The functions of lexer.h in which an assembler spends its time.

	.module	lexer_loops
	.include "assembly/assembly.inc"

	.area	_DATA
row_size:	.ds	2

	.area	_CODE

; Returns the cursor in HL too. Keeps BC and DE.
_lex_peek::
	ld	hl,(_cursor)
	dec	hl
skip_blank:
	inc	hl
	ld	a,(hl)
	cp	#BLANK
	jr	z,skip_blank
	cp	#TAB
	jr	z,skip_blank
	ld	(_cursor),hl
	ret

_lex_word::
	call	_lex_peek
	ld	c,a
	ld	b,#0
	ld	hl,#_name_characters
	add	hl,bc
	ld	a,(hl)
	or	a
	ret	z
	sub	#'0
	cp	#10
	jp	c,no
	call	_lex_token
	jp	yes

_lex_token::
	ld	hl,#0
	ld	(_word),hl
	ld	(_word + 2),hl
	ld	de,(_cursor)
	ld	bc,#_word
next_character:
	ld	a,(de)
	add	a,#<_name_characters
	ld	l,a
	adc	a,#>_name_characters
	sub	l
	ld	h,a
	ld	a,(hl)
	ld	(bc),a
	or	a
	jr	z,token_ended
	inc	de
	cp	#'$
	ld	a,c
	jr	z,dollar
keep_character:
	cp	#<(_word + WORD_LIMIT)
	jr	z,next_character
	inc	bc
	jp	next_character
dollar:				; does not count inside a number, nor inside ASM's names
	cp	#<_word
	jr	z,keep_character
	ld	a,(_word)
	sub	#'0
	cp	#10
	jr	c,next_character
	ld	a,c
	ld	hl,#_asm_rules
	bit	0,(hl)
	jr	z,keep_character
	jr	next_character
token_ended:
	ld	(_cursor),de
	ld	a,c
	sub	#<_word
	ld	(_word_length),a
	ret

; Looks for `word` in the sorted table of E rows at HL. A row starts with a name that is padded with
; zeros to KEYWORD_LIMIT. Returns the first row of that name in DE and IY, or Z.
find_keyword::
	ld	a,#SHORT_ROW
	jr	search
; The same for longer rows.
find_long_keyword::
	ld	a,#LONG_ROW
search:				; in the B rows from DE on. IY is the earliest match so far.
	ld	(row_size),a
	ld	b,e
	ex	de,hl
	ld	iy,#0
	ld	a,(_word_length)
	cp	#KEYWORD_LIMIT + 1
	jr	nc,searched
halve:
	ld	c,b
	srl	c
	ld	l,c
	ld	h,#0
	add	hl,hl
	ld	a,(row_size)
	cp	#SHORT_ROW
	ld	a,c
	jr	z,add_half
	add	a,a
add_half:			; HL = 2 * (2 * C + A)
	add	a,l
	ld	l,a
	adc	a,h
	sub	l
	ld	h,a
	add	hl,hl
	add	hl,de
	push	hl
	ld	a,(_word)
	cp	(hl)
	call	z,compare_rest
	pop	hl
	jr	c,lower_half
	jr	z,matched
	ld	de,(row_size)
	add	hl,de
	ex	de,hl
	ld	a,b
	sub	c
	ld	b,a
	djnz	halve
	jr	searched
matched:
	push	hl
	pop	iy
lower_half:
	ld	b,c
	inc	b
	djnz	halve
searched:
	push	iy
	pop	de
	ld	a,d
	or	e
	ret

compare_rest:
	inc	hl
	ld	a,(_word + 1)
	cp	(hl)
	ret	nz
	inc	hl
	ld	a,(_word + 2)
	cp	(hl)
	ret	nz
	inc	hl
	ld	a,(_word + 3)
	cp	(hl)
	ret
