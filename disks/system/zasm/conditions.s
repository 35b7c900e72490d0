; Conditional assembly.

	.module	conditions
	.include "zasm/zasm.inc"

IS_TRUE		= 0		; the tests
IS_FINAL_PASS	= 2
IS_DEFINED	= 4
IS_BLANK	= 6
IS_SAME		= 8
INVERTED	= 1

	.area	_DATA
conditions_open::	.ds	1
skipping::		.ds	1	; 1 in a branch that is not taken
skipped_from:		.ds	1	; the number of the condition that is false, counted from 1
had_else:		.ds	2	; a bit for each open condition, the innermost in bit 0

	.area	_CODE

condition_directives:
	directive "IF", open_condition, IS_TRUE
	directive "ENDIF", close_condition, 0
	directive "ELSE", other_branch, 0
	directive "IFT", open_condition, M80+IS_TRUE
	directive "COND", open_condition, M80+IS_TRUE
	directive "IFE", open_condition, M80+IS_TRUE+INVERTED
	directive "IFF", open_condition, M80+IS_TRUE+INVERTED
	directive "IF2", open_condition, M80+IS_FINAL_PASS
	directive "IF1", open_condition, M80+IS_FINAL_PASS+INVERTED
	directive "IFDEF", open_condition, M80+IS_DEFINED
	directive "IFNDEF", open_condition, M80+IS_DEFINED+INVERTED
	directive "IFB", open_condition, M80+IS_BLANK
	directive "IFNB", open_condition, M80+IS_BLANK+INVERTED
	directive "IFIDN", open_condition, M80+IS_SAME
	directive "IFDIF", open_condition, M80+IS_SAME+INVERTED
	directive "ENDC", close_condition, M80
	directive "ENIF", close_condition, MAPS_ONLY
	.db	0

; As the find_ routines of operations.s.
find_condition::
	ld	hl,#condition_directives
	jp	find_directive

; Takes the test in A.
open_condition:
	ld	c,a
	ld	hl,#conditions_open
	inc	(hl)
	call	z,too_deep
	ld	hl,(had_else)
	add	hl,hl
	ld	(had_else),hl
	ld	a,(skipping)
	or	a
	ret	nz
	push	bc
	call	holds
	pop	bc
	jr	nz,decided
	inc	c
decided:
	ld	a,c
	and	#INVERTED
; Skips, if A is 1, until the innermost condition changes or ends.
set_skipping:
	ld	(skipping),a
	ld	a,(conditions_open)
	ld	(skipped_from),a
	ret
too_deep:
	call	complain
	.asciz	"conditions are nested too deeply"

; Reads the operands of test C, and returns NZ if it holds, without regard to INVERTED.
holds:
	srl	c
	jr	z,is_true
	dec	c
	ld	a,(_final_pass)
	jr	z,is_set
	dec	c
	jr	z,is_defined
	ld	hl,(_space_top)
	push	hl
	call	compare_arguments
	pop	hl
	ld	(_space_top),hl
	jr	true_if_zero
is_true:
	call	deciding_number
	ld	a,(_asm_rules)	; by which only the lowest bit counts
	or	a
	jr	z,is_not_zero
	ld	a,(_fault_letter)	; and a value that is not known yet is false
	sub	#'U'
	ret	z
	bit	0,l
	ret
is_not_zero:
	ld	a,h
	or	l
is_set:
	or	a
	ret
is_defined:
	call	expect_name
	call	find_symbol
	ret	z
	call	defined_in_pass
true_if_zero:
	jp	z,yes
	xor	a
	ret

; Returns Z if the argument is blank (C = 1), or the same as a second one.
compare_arguments:
	dec	c
	push	af
	call	macro_argument
	pop	af
	jr	nz,compare_two
next_blank:
	ld	a,(hl)
	inc	hl
	cp	#BLANK
	jr	z,next_blank
	cp	#TAB
	jr	z,next_blank
	or	a
	ret
compare_two:
	push	hl
	call	macro_argument
	pop	de
	jp	is_same_text

other_branch:
	call	check_inside
	ret	z
	ld	hl,#had_else
	bit	0,(hl)
	call	nz,second_else
	set	0,(hl)
	ld	hl,(skipping)
	dec	l
	jr	nz,turn
	cp	h
	ret	nz
turn:
	ld	a,l
	and	#1
	jp	set_skipping
second_else:
	call	complain
	.asciz	"this IF has an ELSE already"

; Returns in A how many conditions are open; with Z and a fault if none is.
check_inside:
	ld	a,(conditions_open)
	or	a
	ret	nz
	call	complain
	.asciz	"there is no IF for this"

; Is told that the current source has no more lines.
conditions_end_source::
	call	source_is_expansion
	jr	z,end_of_file
	ld	a,(_asm_rules)
	or	a
	ret	z
; Closes those that the current expansion has opened.
conditions_close_inner::
	ld	iy,(_current_source)
	ld	a,CONDITIONS(iy)
	jr	conditions_close_to
end_of_file:
	ld	a,(source_ended)
	or	OUTER + 1(iy)
	ret	nz
	ld	a,(conditions_open)
	or	a
	ret	z
	call	complain
	.asciz	"ENDIF is missing"

close_condition:
	call	check_inside
	ret	z
	dec	a
; Leaves A conditions open.
conditions_close_to::
	ld	hl,#conditions_open
	ld	de,(had_else)
close_next:
	cp	(hl)
	jr	nc,closed
	dec	(hl)
	srl	d
	rr	e
	jr	close_next
closed:
	ld	(hl),a
	ld	(had_else),de
	ld	hl,#skipped_from
	cp	(hl)
	ret	nc
	dec	hl
	ld	(hl),#0
	ret
