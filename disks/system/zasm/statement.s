; statement.h: reads the lines, and finds their statements.

	.module	statement
	.include "zasm/zasm.inc"

	.area	_DATA
source_ended::		.ds	1	; by END
line_is_open:		.ds	1
line_is_expanded::	.ds	1

	.area	_CODE

_statements_assemble::
	xor	a
	ld	(source_ended),a
	ld	h,a
	ld	l,a
	ld	(local_count),hl
next_statement:
	ld	a,(source_ended)
	dec	a
	call	nz,next_line
	jr	z,source_done
	call	assemble_line
	jr	next_statement
source_done:
	call	conditions_end_source
	call	close_line
	call	source_pop
	jr	nz,next_statement
	jp	conditions_close_to

; Lists the current line, reports its fault, and reads the next. Returns Z at the source's end.
next_line::
	call	close_line
	call	source_is_expansion
	ld	(line_is_expanded),a
	call	source_read
	ld	(line_is_open),a
	ret

close_line:
	ld	a,(_fault_letter)
	or	a
	call	nz,look_for_wordstar
	ld	a,(_final_pass)
	or	a
	jr	z,closed
	ld	a,(_fault_letter)
	ld	hl,#line_is_open
	or	(hl)
	jr	z,closed
	ld	a,(line_is_expanded)
	call	_listing_line
	ld	a,(_fault_letter)
	or	a
	call	nz,_dialect_fault
	xor	a
closed:
	ld	(_fault_letter),a
	ld	(line_is_open),a
	ret

assemble_line:
	ld	a,(_asm_rules)
	or	a
	call	nz,skip_line_number
	ld	hl,(_cursor)
	ld	a,(hl)
	cp	#'*'
	ret	z
	cp	#BLANK + 1
	ccf
	sbc	a,a
statement:
	ld	(in_margin),a
	ld	a,(skipping)
	or	a
	jr	z,not_skipped
	call	skipped_statement
	ret	z
	jr	separator
not_skipped:
	ld	hl,(_location)
	ld	(_here),hl
	call	fields
separator:
	ld	a,#'!'
	call	_lex_accept
	jp	z,_lex_expect_end
	xor	a
	jr	statement

; Digital Research allows a number before a statement, and blanks before a *.
skip_line_number::
	ld	a,(_line)
	call	digit_value
	cp	#10
	call	c,_lex_token
	call	_lex_peek
	cp	#'*'
	ret	z
	ld	a,(_line)
	cp	#BLANK + 1
	ret	nc
	or	a
	ret	z
	dec	hl		; not in the margin
	ld	(_cursor),hl
	ret

; Carries out only a directive of conditional assembly. Returns NZ if the cursor is then at the end
; of a statement that counts.
skipped_statement:
	call	_lex_word
	ret	z
	call	colons
	jr	nz,after_label
	call	find_condition
	jr	nz,skipped_condition
	ld	a,(_asm_rules)
	or	a
	ret	z
after_label:
	call	_lex_word
	call	nz,find_condition
	ret	z
skipped_condition:
	call	run_directive
	ld	a,(skipping)
	dec	a
	ret
