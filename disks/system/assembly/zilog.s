; zilog.h. IX points to the operand in hand.

	.module	zilog
	.include "assembly/assembly.inc"

; zilog_table.h
REG_C		= 1
REG_H		= 4
REG_L		= 5
AT_HL		= 6
REG_A		= 7
REG_BC		= 8
REG_DE		= 9
REG_HL		= 10
REG_SP		= 11
IF_NZ		= 12
IF_C		= 15
IF_M		= 19
REG_AF		= 20
OTHER_AF	= 21
AT_BC		= 24
AT_DE		= 25
AT_SP		= 26
AT_C		= 27
AT_NUMBER	= 28
NUMBER		= 29
NONE		= 30
SOURCE		= 31
TARGET		= 32
PAIR		= 33
STACK_PAIR	= 34
CONDITION	= 35
SHORT_CONDITION	= 36
TACIT_A		= 37
BIT_NUMBER	= 38
RESTART		= 39
MODE		= 40
BYTE		= 41
WORD		= 42
RELATIVE	= 43
PORT		= 44

KIND		= 0		; the fields of an operand
PREFIX		= 1
VALUE		= 2		; of a number, or the displacement after an index register
BASE		= 4
TEXT		= 5		; where that value is written
OPERAND_SIZE	= 7

	.area	_DATA
first:		.ds	OPERAND_SIZE
second:		.ds	OPERAND_SIZE
row:				; a copy of the one in hand
row_name:	.ds	KEYWORD_LIMIT
row_first:	.ds	1
row_second:	.ds	1
row_prefix:	.ds	1
row_opcode:	.ds	1
m_is_memory::	.ds	1	; M stands for (HL), and is no condition
symbols_hide_registers:: .ds	1

	.area	_CODE

_zilog_find::
	ld	hl,#_zilog_rows
	ld	de,(_zilog_row_count)
	jp	find_long_keyword

_zilog_assemble::
	call	zilog_try
	ret	nz
	jp	fault_operands

; The same, but it returns Z, and has emitted nothing, if no row fits.
zilog_try::
	push	ix
	call	take_row
	push	hl
	call	read_operands
try_row:
	ld	a,(first + KIND)
	ld	hl,#row_first
	call	fit
	jr	c,next_row
	ld	b,a
	ld	a,(second + KIND)
	inc	hl
	call	fit
	jr	c,next_row
	or	b
	call	emit_instruction
	pop	hl
	pop	ix
	jp	yes
next_row:
	pop	hl
	ld	de,#row_name
	ld	b,#KEYWORD_LIMIT
compare_name:
	ld	a,(de)
	cp	(hl)
	jr	nz,no_row_fits
	inc	de
	inc	hl
	djnz	compare_name
	ld	c,#LONG_ROW - KEYWORD_LIMIT
	ldir
	push	hl
	jr	try_row
no_row_fits:
	pop	ix
	xor	a
	ret

; Copies the row at HL, and returns the next.
take_row:
	ld	de,#row
	ld	bc,#LONG_ROW
	ldir
	ret

read_operands:
	ld	ix,#second
	call	clear_operand
	ld	ix,#first
	call	clear_operand
	call	_lex_at_end
	ret	nz
	call	read_operand
	call	accept_comma
	jr	z,one_operand
	ld	ix,#second
	call	read_operand
	ld	a,KIND(ix)
	cp	#REG_AF
	ret	nz
	inc	KIND(ix)	; as in M80, EX AF,AF needs no quote
	ret
one_operand:			; which is the second if A may be left out
	ld	hl,(row_first)
	ld	a,l
	cp	#TACIT_A
	jr	z,supply_a
	ld	de,#-(REG_A + 256 * SOURCE)
	add	hl,de
	ld	a,h
	or	l
	ret	nz
supply_a:
	ld	hl,#first
	ld	de,#second
	ld	bc,#OPERAND_SIZE
	ldir
	ld	a,#REG_A
	jr	set_operand

clear_operand:
	ld	a,#NONE
; Makes the operand one of kind A, with no prefix and no value.
set_operand:
	push	ix
	pop	hl
	ld	(hl),a
	ld	b,#TEXT - PREFIX
clear_field:
	inc	hl
	ld	(hl),#0
	djnz	clear_field
	ret

read_operand:
	call	read_name
	ret	nz
	call	accept_opening
	jr	z,plain_number
	push	hl
	call	read_name
	jr	nz,in_register
	ld	KIND(ix),#AT_NUMBER
	call	read_value
	call	accept_closing
	call	nz,at_item_end
	pop	hl
	ret	nz
	dec	hl		; the parentheses were only a part of the value
	ld	(_cursor),hl
plain_number:
	ld	KIND(ix),#NUMBER
read_value:
	ld	hl,(_cursor)
	ld	TEXT(ix),l
	ld	TEXT + 1(ix),h
	call	_expression
	ld	VALUE(ix),l
	ld	VALUE + 1(ix),h
	ld	a,(_value_base)
	ld	BASE(ix),a
	ret
in_register:
	pop	hl
	ld	a,KIND(ix)
	ld	hl,#pointers
	ld	bc,#POINTERS
	cpir
	ld	c,#POINTERS - 1
	add	hl,bc
	ld	a,(hl)
	jr	z,pointer_known
	ld	a,#PORT		; which fits no row
pointer_known:
	ld	KIND(ix),a
	ld	a,PREFIX(ix)
	or	a
	jp	z,expect_closing
	call	_lex_peek
	cp	#'+'
	jr	z,displacement_follows
	cp	#'-'
displacement_follows:
	call	z,read_value
	jp	expect_closing
pointers:
	.db	REG_HL, REG_DE, REG_BC, REG_SP, REG_C
POINTERS	= . - pointers
	.db	AT_HL, AT_DE, AT_BC, AT_SP, AT_C

; Reads a register or a condition, and returns NZ, if one follows. Where no condition can stand, Z,
; P, M and the like are free to be symbols.
read_name:
	ld	hl,(_cursor)
	push	hl
	call	_lex_word
	ld	hl,#_zilog_names
	ld	de,(_zilog_name_count)
	call	nz,find_keyword
	jr	z,no_name
	ld	c,KEYWORD_LIMIT(iy)
	ld	b,KEYWORD_LIMIT + 1(iy)
	push	bc
	call	is_symbol
	pop	bc
	jr	nz,no_name
	ld	a,c
	sub	#IF_NZ
	cp	#IF_M + 1 - IF_NZ
	jr	nc,name_found
	cp	#IF_M - IF_NZ
	jr	nz,is_condition
	ld	a,(m_is_memory)
	or	a
	jr	z,is_condition
	ld	c,#AT_HL
	jr	name_found
is_condition:
	ld	a,(row_opcode)
	cp	#0xC9		; that of the first row of RET
	jr	z,name_found
	call	_lex_peek
	cp	#COMMA
	jr	z,name_found
no_name:
	pop	hl
	ld	(_cursor),hl
	xor	a
	ret
name_found:
	pop	hl
	ld	PREFIX(ix),b
	ld	KIND(ix),c
	ld	a,c
	cp	#REG_AF
	ret	nz
	ld	a,#QUOTE
	call	_lex_accept
	add	a,c
	ld	KIND(ix),a
	ret

; Returns NZ if the name that was just read, whose prefix is B, is a symbol's here.
is_symbol:
	ld	a,(symbols_hide_registers)
	or	a
	jr	z,look_for_sign
	push	bc
	call	_name_hides_operator
	pop	bc
	or	a
	ret	nz
look_for_sign:
	or	b
	jp	nz,no
	call	_lex_peek	; a register is no part of a sum
	cp	#'+'
	jp	z,yes
	cp	#'-'
	jp	z,yes
	xor	a
	ret

; Returns C unless an operand of kind A is what the byte at HL wants. Else A has the bits that it
; adds to the opcode, unless it is a number. Keeps B and HL.
fit:
	ld	c,a
	ld	a,(hl)
	cp	#NONE + 1
	jr	c,fit_exactly
	cp	#TACIT_A
	jr	c,fit_field
	ld	a,#REG_A
	jr	z,fit_exactly
	ld	a,c
	sub	#NUMBER
	ret	z
	ld	a,(row_name)	; only in LD do parentheses round a number always mean memory
	cp	#'L'
	scf
	ret	z
	ld	a,#AT_NUMBER
fit_exactly:
	sub	c
	ret	z
	scf
	ret
fit_field:
	cp	#PAIR
	jr	nc,fit_pair
	cp	#SOURCE
	ld	a,c
	ld	c,#8
	jr	nz,in_bits_3_to_5
	cp	c
	ccf
	ret
fit_pair:
	cp	#CONDITION
	jr	nc,fit_condition
	cp	#PAIR
	ld	a,c
	jr	z,pair_code
	cp	#REG_SP
	scf
	ret	z
	cp	#REG_AF
	jr	nz,pair_code
	ld	a,#REG_SP
pair_code:
	sub	#REG_BC
	add	a,a
	ld	c,#8
	jr	in_bits_3_to_5
fit_condition:
	ld	a,c
	ld	c,#8
	jr	z,condition_code
	ld	c,#4
condition_code:
	cp	#REG_C
	jr	nz,is_no_register
	ld	a,#IF_C
is_no_register:
	sub	#IF_NZ
in_bits_3_to_5:			; if A is below C
	cp	c
	ccf
	ret	c
	add	a,a
	add	a,a
	add	a,a
	ret

; Emits the row's instruction, with the bits A in its opcode.
emit_instruction:
	ld	ix,#first
	ld	c,a
	call	number_field
	or	c
	ld	hl,#row_opcode
	or	(hl)
	ld	(hl),a
	call	check_operands
	ld	a,(second + PREFIX)
	or	PREFIX(ix)
	call	nz,_emit
	ld	a,(row_prefix)
	or	a
	jr	z,opcode_first
	call	_emit
	call	emit_displacement
	ld	a,(row_opcode)
	call	_emit
	jr	emit_numbers
opcode_first:
	ld	a,(row_opcode)
	call	_emit
	call	emit_displacement
emit_numbers:
	ld	ix,#first
	ld	a,(row_first)
	call	emit_number
	ld	ix,#second
	ld	a,(row_second)
; Emits the operand if the row wants it, by A, as a number that follows the opcode.
emit_number:
	cp	#AT_NUMBER
	jr	z,is_number
	cp	#BYTE
	ret	c
is_number:
	push	af
	call	operand_value
	pop	af
	cp	#BYTE
	jp	z,emit_byte_value
	cp	#RELATIVE
	jp	c,emit_word_value
	jp	nz,emit_byte_value
; Emits the distance of a relative jump to HL, the value that was read last.
emit_relative::
	ld	a,(_here_base)
	ld	c,a
	ld	a,(_value_base)
	sub	c
	call	check_absolute
	ld	de,(_here)
	sbc	hl,de
; Emits the distance HL, which counts from the jump's first byte.
emit_distance::
	dec	hl
	dec	hl
	ld	a,l
	rla
	ld	a,h
	adc	a,#0
	call	nz,too_far
	ld	a,l
	jp	_emit
too_far:
	call	complain_as
	.db	'V'
	.asciz	"too far for a relative jump"

; Returns the operand's value in HL, as the one that was read last: the relocator knows only that.
operand_value:
	ld	l,VALUE(ix)
	ld	h,VALUE + 1(ix)
	ld	a,BASE(ix)
	ld	(_value_base),a
	or	a
	ret	z
	ld	hl,(_cursor)
	push	hl
	ld	l,TEXT(ix)
	ld	h,TEXT + 1(ix)
	ld	(_cursor),hl
	call	_expression
	pop	de
	ld	(_cursor),de
	ret

; Emits the displacement, if there is one. 80h to FFh stand for the negative ones, as disassemblers
; write them.
emit_displacement:
	ld	a,KIND(ix)
	cp	#AT_HL
	jr	z,in_memory
	ld	ix,#second
	ld	a,KIND(ix)
	cp	#AT_HL
	ret	nz
in_memory:
	ld	a,PREFIX(ix)
	or	a
	ret	z
	call	operand_value
	ld	a,(row_name)
	cp	#'J'
	ld	a,(_value_base)
	jr	z,none_allowed
	or	a
	jr	nz,in_range
	bit	7,h
	jr	z,in_range
	bit	7,l
	call	z,fault_range
in_range:
	jp	emit_byte_value
none_allowed:			; in JP (IX)
	or	h
	or	l
	ret	z
	jp	fault_range

; Returns in A the bits of a first operand that is a number inside the opcode. Keeps C.
number_field:
	ld	a,(row_first)
	sub	#BIT_NUMBER
	cp	#MODE + 1 - BIT_NUMBER
	jp	nc,no
	ld	b,a
	ld	a,BASE(ix)
	call	check_absolute
	ld	hl,(first + VALUE)
	ld	a,l
	dec	b
	jr	z,check_field	; of RST
	cp	#8
	call	nc,fault_range
	djnz	shift_field	; of BIT, RES and SET
	or	a		; the modes of IM have the codes 0, 2 and 3
	jr	z,shift_field
	cp	#3
	call	nc,fault_range
	inc	a
shift_field:
	add	a,a
	add	a,a
	add	a,a
check_field:
	ld	l,a
	and	#~0x38
	or	h
	call	nz,fault_range
	ld	a,l
	ret

; Reports operands that fit the row one by one, but not together.
check_operands:
	ld	hl,(first + KIND)
	ld	de,(second + KIND)
	ld	a,h
	or	d
	jr	nz,indexed
	ld	b,a
	ld	a,#AT_HL
	cp	l
	jr	z,ask_table
	cp	e
	ret	nz
	jr	ask_table
indexed:
	call	check_prefix
	ex	de,hl
	call	check_prefix
	ex	de,hl
	ld	b,#1
ask_table:
	push	bc
	inc	sp
	ld	h,e
	push	hl
	ld	hl,#row
	call	_zilog_is_possible
	or	a
	ret	nz
	jp	fault_operands

; Takes the kinds of two operands in L and E, and their prefixes in H and D. A prefix turns every H,
; L and HL of an instruction into an index register, or else its (HL). Destroys only AF.
check_prefix:
	ld	a,h
	or	a
	ret	z
	ld	a,l
	sub	#AT_HL
	jr	z,compare_prefix
	ld	a,e
	cp	#AT_HL
	jp	z,fault_operands
	cp	#REG_HL
	jr	z,same_prefix
	and	#~(REG_H ^ REG_L)
	cp	#REG_H
	ret	nz
same_prefix:
	ld	a,h
compare_prefix:
	cp	d
	ret	z
	jp	fault_operands
