; Finds the ! between the statements of Digital Research's assemblers.

	.module	statement_end
	.include "assembly/assembly.inc"

	.area	_CODE

; Returns the end in HL too, and C if it is that of a comment.
_lex_statement_end::
	call	_lex_peek
	cp	#'*'
	jr	z,in_comment
	dec	hl
in_code:
	inc	hl
	ld	a,(hl)
	cp	#SEMICOLON
	jr	z,in_comment
	jr	nc,in_code
	cp	#'!'
	jr	z,found
	or	a
	jr	z,found
	cp	#QUOTE
	jr	nz,in_code
in_quotes:
	inc	hl
	ld	a,(hl)
	cp	#QUOTE
	jr	z,in_code
	or	a
	jr	nz,in_quotes
	jr	found
in_comment:
	inc	hl
	ld	a,(hl)
	cp	#'!'
	jr	z,comment_ended
	or	a
	jr	nz,in_comment
comment_ended:
	scf
found:
	ld	d,h
	ld	e,l
	ret
