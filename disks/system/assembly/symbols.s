; symbols.h. A routine that returns a symbol has it in IY too.

	.module	symbols
	.include "assembly/assembly.inc"

MOST_PASSES	= 10

	.area	_DATA
_symbol_buckets::	.ds	2 * SYMBOL_BUCKETS
pass::			.ds	1
_final_pass::		.ds	1
moved:			.ds	1	; in this pass, a symbol has got a new value
guessed::		.ds	1	; and something has depended on a value from further on
CLEARED			= . - _symbol_buckets
looked_ahead:		.ds	1	; the same, for the current expression
last_bucket:		.ds	2	; the one that was searched last

	.area	_CODE

_symbols_clear::
	ld	hl,#_symbol_buckets
	ld	de,#_symbol_buckets + 1
	ld	bc,#CLEARED - 1
	ld	(hl),#0
	ldir
	ret

_pass_begin::
	ld	a,(_final_pass)
	dec	a
	ret	z
	ld	hl,#pass
	ld	a,(hl)
	inc	(hl)
	or	a
	jr	z,begun
	cp	#MOST_PASSES
	jr	z,is_final
	ld	de,(moved)
	ld	a,e
	and	d
	jr	nz,begun
is_final:
	inc	hl
	inc	(hl)
begun:
	ld	hl,#0
	jr	note_progress

_pass_repeat::
	ld	hl,#0x0101
note_progress:
	ld	(moved),hl
	jp	yes

find_symbol::
	xor	a
_symbol_find::
	ld	c,a
	ld	hl,#_word
	xor	a
	ld	b,a
hash_letter:
	rlca
	add	a,b
	ld	b,(hl)
	inc	hl
	inc	b
	djnz	hash_letter
	add	a,a
	ld	l,a
	ld	h,b
	ld	de,#_symbol_buckets
	add	hl,de
	ld	(last_bucket),hl
	push	hl
next_symbol:
	pop	hl
	ld	e,(hl)
	inc	hl
	ld	d,(hl)
	ld	a,d
	or	e
	ret	z
	push	de
	ld	hl,#SYMBOL_NAME
	add	hl,de
	ld	de,#_word
compare_letter:
	ld	a,(de)
	cp	(hl)
	jr	nz,next_symbol
	inc	de
	inc	hl
	or	a
	jr	nz,compare_letter
	pop	iy
	push	iy
	ld	a,SYMBOL_FLAGS(iy)
	and	#KIND_BITS
	add	a,#256 - MACRO
	sbc	a,a
	add	a,c		; 0 if it is a macro and one is wanted, or neither
	jr	nz,next_symbol
	pop	de
	or	d
	ret

enter_symbol::
	xor	a
_symbol_enter::
	push	af
	call	_symbol_find
	pop	bc
	ret	nz
	ld	a,(_word_length)
	add	a,#SYMBOL_NAME + 1
	ld	l,a
	ld	h,d
	ld	a,b
	call	_space_keep
	push	de
	pop	iy
	ld	hl,(last_bucket)
	ld	c,(hl)
	ld	(hl),e
	inc	hl
	ld	b,(hl)
	ld	(hl),d
	push	de
	ex	de,hl
	ld	(hl),c
	inc	hl
	ld	(hl),b
	inc	hl
	ld	b,#SYMBOL_FLAGS - SYMBOL_VALUE
clear_field:
	ld	(hl),#0
	inc	hl
	djnz	clear_field
	neg
	and	#MACRO
	ld	(hl),a
	inc	hl
	ex	de,hl
	ld	hl,#_word
	call	copy_text
	pop	de
	ret

_symbol_label::
	push	hl
	pop	iy
	ex	de,hl
	ld	a,(_here_base)
	ld	b,a
	ld	c,#LABEL
; Gives the symbol IY the kind C, and the value HL with the base B.
define_symbol::
	call	compare_value
	ld	e,a
	call	defined_in_pass
	jr	nz,first_in_pass
	ld	a,SYMBOL_FLAGS(iy)
	and	#KIND_BITS
	cp	c
	jr	nz,defined_twice
	cp	#CONSTANT
	jr	c,defined_twice
	jr	nz,store
	ld	a,e
	or	a
	jr	z,store
defined_twice:
	call	recall_name
	call	complain_as
	.db	'P'
	.asciz	"defined twice: "
first_in_pass:
	ld	a,SYMBOL_FLAGS(iy)
	and	#PASS_BITS
	jr	z,has_moved
	ld	a,c
	cp	#VARIABLE
	jr	z,store
	ld	a,e
	or	a
	jr	z,store
	call	unsettled
has_moved:
	ld	a,#1
	ld	(moved),a
store:
	ld	SYMBOL_VALUE(iy),l
	ld	SYMBOL_VALUE + 1(iy),h
	ld	SYMBOL_BASE(iy),b
; Notes that this pass has defined the symbol IY, as of kind C.
mark_defined::
	ld	a,(pass)
	or	c
	ld	c,a
	ld	a,SYMBOL_FLAGS(iy)
	and	#~(PASS_BITS | KIND_BITS)
	or	c
	ld	SYMBOL_FLAGS(iy),a
	ret
unsettled:
	call	recall_name
	call	complain_as
	.db	'P'
	.asciz	"does not settle on one value: "

; Returns Z and A = 0 if the symbol IY has the value HL with the base B. Destroys only AF.
compare_value::
	ld	a,l
	sub	SYMBOL_VALUE(iy)
	ret	nz
	ld	a,h
	sub	SYMBOL_VALUE + 1(iy)
	ret	nz
	ld	a,b
	sub	SYMBOL_BASE(iy)
	ret

; Makes `word` the name of the symbol IY. Keeps BC and HL.
recall_name::
	push	bc
	push	hl
	push	iy
	pop	hl
	ld	bc,#SYMBOL_NAME
	add	hl,bc
	call	_lex_recall
	pop	hl
	pop	bc
	ret

; Returns Z if this pass has defined the symbol IY. Destroys only AF.
defined_in_pass::
	ld	a,(pass)
	xor	SYMBOL_FLAGS(iy)
	and	#PASS_BITS
	ret

_symbol_value::
	call	find_symbol
; The same, after find_symbol. Sets `value_base`.
found_value::
	jr	z,undefined
	set	USED_BIT,SYMBOL_FLAGS(iy)
	call	defined_in_pass
	call	nz,look_ahead
	ld	a,SYMBOL_FLAGS(iy)
	and	#PASS_BITS
	jr	z,undefined
	ld	a,SYMBOL_BASE(iy)
	ld	(_value_base),a
	ld	e,SYMBOL_VALUE(iy)
	ld	d,SYMBOL_VALUE + 1(iy)
	ret
undefined:
	call	look_ahead
	ld	de,#0
	call	complain_as
	.db	'U'
	.asciz	"undefined: "

; Notes that the expression needs something from further on. Destroys only A.
look_ahead::
	ld	a,#1
	ld	(looked_ahead),a
	ret

; Returns the value in HL too, and its base in A.
_deciding_expression::
	xor	a
	ld	(looked_ahead),a
	call	_expression
	ld	a,(looked_ahead)
	ld	hl,#guessed
	or	(hl)
	ld	(hl),a
	ld	h,d
	ld	l,e
	ld	a,(_value_base)
	ret

_symbol_assign::
	ld	c,a
	push	de
	push	bc
	call	_deciding_expression
	pop	bc
	pop	iy
	ld	b,a
	ld	a,(_fault_letter)
	cp	#'U'
	ret	z
	jp	define_symbol
