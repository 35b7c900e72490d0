; intel.h.

	.module	intel
	.include "assembly/assembly.inc"

; The operands of an instruction, in the order in which they are written.
PLAIN		= 0
TARGET		= 1
PAIR		= 2
SOURCE		= 4
BYTE		= 8
ADDRESS		= 16
B_OR_D		= 32

FORM		= KEYWORD_LIMIT	; the fields of a row
OPCODE		= FORM + 1

REGISTER_D	= 2
SP_OR_PSW	= 6
REGISTER_A	= 7
HALT		= 0x76
POP		= 0xC1

	.area	_CODE

	.macro	row name, form, opcode
	.ascii	name
	.db	form, opcode
	.endm

instructions:
	row	"ACI\0", BYTE, 0xCE
	row	"ADC\0", SOURCE, 0x88
	row	"ADD\0", SOURCE, 0x80
	row	"ADI\0", BYTE, 0xC6
	row	"ANA\0", SOURCE, 0xA0
	row	"ANI\0", BYTE, 0xE6
	row	"CALL", ADDRESS, 0xCD
	row	"CC\0\0", ADDRESS, 0xDC
	row	"CM\0\0", ADDRESS, 0xFC
	row	"CMA\0", PLAIN, 0x2F
	row	"CMC\0", PLAIN, 0x3F
	row	"CMP\0", SOURCE, 0xB8
	row	"CNC\0", ADDRESS, 0xD4
	row	"CNZ\0", ADDRESS, 0xC4
	row	"CP\0\0", ADDRESS, 0xF4
	row	"CPE\0", ADDRESS, 0xEC
	row	"CPI\0", BYTE, 0xFE
	row	"CPO\0", ADDRESS, 0xE4
	row	"CZ\0\0", ADDRESS, 0xCC
	row	"DAA\0", PLAIN, 0x27
	row	"DAD\0", PAIR, 0x09
	row	"DCR\0", TARGET, 0x05
	row	"DCX\0", PAIR, 0x0B
	row	"DI\0\0", PLAIN, 0xF3
	row	"EI\0\0", PLAIN, 0xFB
	row	"HLT\0", PLAIN, 0x76
	row	"IN\0\0", BYTE, 0xDB
	row	"INR\0", TARGET, 0x04
	row	"INX\0", PAIR, 0x03
	row	"JC\0\0", ADDRESS, 0xDA
	row	"JM\0\0", ADDRESS, 0xFA
	row	"JMP\0", ADDRESS, 0xC3
	row	"JNC\0", ADDRESS, 0xD2
	row	"JNZ\0", ADDRESS, 0xC2
	row	"JP\0\0", ADDRESS, 0xF2
	row	"JPE\0", ADDRESS, 0xEA
	row	"JPO\0", ADDRESS, 0xE2
	row	"JZ\0\0", ADDRESS, 0xCA
	row	"LDA\0", ADDRESS, 0x3A
	row	"LDAX", PAIR+B_OR_D, 0x0A
	row	"LHLD", ADDRESS, 0x2A
	row	"LXI\0", PAIR+ADDRESS, 0x01
	row	"MOV\0", TARGET+SOURCE, 0x40
	row	"MVI\0", TARGET+BYTE, 0x06
	row	"NOP\0", PLAIN, 0x00
	row	"ORA\0", SOURCE, 0xB0
	row	"ORI\0", BYTE, 0xF6
	row	"OUT\0", BYTE, 0xD3
	row	"PCHL", PLAIN, 0xE9
	row	"POP\0", PAIR, 0xC1
	row	"PUSH", PAIR, 0xC5
	row	"RAL\0", PLAIN, 0x17
	row	"RAR\0", PLAIN, 0x1F
	row	"RC\0\0", PLAIN, 0xD8
	row	"RET\0", PLAIN, 0xC9
	row	"RLC\0", PLAIN, 0x07
	row	"RM\0\0", PLAIN, 0xF8
	row	"RNC\0", PLAIN, 0xD0
	row	"RNZ\0", PLAIN, 0xC0
	row	"RP\0\0", PLAIN, 0xF0
	row	"RPE\0", PLAIN, 0xE8
	row	"RPO\0", PLAIN, 0xE0
	row	"RRC\0", PLAIN, 0x0F
	row	"RST\0", TARGET, 0xC7
	row	"RZ\0\0", PLAIN, 0xC8
	row	"SBB\0", SOURCE, 0x98
	row	"SBI\0", BYTE, 0xDE
	row	"SHLD", ADDRESS, 0x22
	row	"SPHL", PLAIN, 0xF9
	row	"STA\0", ADDRESS, 0x32
	row	"STAX", PAIR+B_OR_D, 0x02
	row	"STC\0", PLAIN, 0x37
	row	"SUB\0", SOURCE, 0x90
	row	"SUI\0", BYTE, 0xD6
	row	"XCHG", PLAIN, 0xEB
	row	"XRA\0", SOURCE, 0xA8
	row	"XRI\0", BYTE, 0xEE
	row	"XTHL", PLAIN, 0xE3
INSTRUCTIONS	= (. - instructions) / SHORT_ROW

_intel_find::
	ld	hl,#instructions
	ld	e,#INSTRUCTIONS
	jp	find_keyword

; The form is in B throughout, and the opcode in C.
_intel_assemble::
	ld	bc,#FORM
	add	hl,bc
	ld	b,(hl)
	inc	hl
	ld	c,(hl)
	ld	a,b
	and	#TARGET + PAIR
	call	nz,first_register
	ld	a,b
	and	#SOURCE
	call	nz,source_register
	push	bc
	ld	a,c
	call	_emit
	pop	af
	and	#BYTE + ADDRESS
	ret	z
	cp	#BYTE
	jp	z,byte_expression
	jp	word_expression

; These two read a register and add it to the opcode.
first_register:
	call	read_register
	ld	a,b
	and	#PAIR
	jr	z,fits
	ld	a,b
	and	#B_OR_D
	jr	z,any_pair
	ld	a,#REGISTER_D
	cp	l
	call	c,fault_operands
any_pair:
	ld	a,c
	cp	#POP
	jr	c,check_pair
	ld	a,l
	cp	#REGISTER_A
	jr	nz,check_pair
	ld	a,(_asm_rules)	; by which PUSH A is PUSH PSW
	xor	l
	ld	l,a
check_pair:
	bit	0,l
	call	nz,fault_operands
fits:
	add	hl,hl
	add	hl,hl
	add	hl,hl
	ld	a,c
	or	l
	ld	c,a
	ld	a,b
	and	#SOURCE + BYTE + ADDRESS
	ret	z
	jp	expect_comma

source_register:
	call	read_register
	or	c
	ld	c,a
	cp	#HALT
	ret	nz
	ld	a,(_asm_rules)
	or	a
	ret	nz
	jp	fault_operands

; Returns the number of a register in A and L. Keeps BC.
read_register:
	push	bc
	call	absolute_expression
	pop	bc
	ld	a,l
	and	#~REGISTER_A
	or	h
	call	nz,fault_operands
	ld	a,l
	and	#REGISTER_A
	ld	l,a
	ret

; This and _intel_opcode return C with -1.
_intel_register::
	ld	hl,(_word)
	ld	a,(_word_length)
	dec	a
	jr	z,one_letter
	ld	de,#'S' + 256 * 'P'
	dec	a
	jr	z,compare_two
	dec	a
	jr	nz,neither
	ld	a,(_word + 2)
	ld	de,#'P' + 256 * 'S'
	cp	#'W'
	jr	nz,neither
compare_two:
	or	a
	sbc	hl,de
	ld	de,#SP_OR_PSW
	ret	z
neither:
	ld	de,#-1
	scf
	ret
one_letter:
	ld	a,l
	ld	hl,#letters
	ld	bc,#REGISTER_A + 1
	cpir
	jr	nz,neither
	ld	d,b
	ld	e,c
	or	a
	ret
letters:
	.ascii	"AMLHEDCB"

_intel_opcode::
	call	_intel_find
	jr	z,neither
	ld	e,OPCODE(iy)
	ld	d,#0
	ret
