; The functions of lexer.h in which an assembler spends its time.

	.module	lexer_loops
	.include "assembly/assembly.inc"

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

; A binary search of the B rows from DE on. IY is the earliest match so far, and the result too.
_keyword_find::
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
	add	hl,hl
	add	hl,hl
	add	hl,de
	push	hl
	ld	a,(_word)
	cp	(hl)
	call	z,compare_rest
	pop	hl
	jr	c,lower_half
	jr	z,matched
	ld	de,#KEYWORD_SIZE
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
