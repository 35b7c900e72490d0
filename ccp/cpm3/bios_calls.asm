; While an extension asks for it, a program's own calls of the BIOS's console and printer are turned
; into function 50, so that they too pass through the chain.

first_diverted	equ	2		; CONST, CONIN, CONOUT and LIST
diverted_count	equ	4

; The operand of the second jump is swapped with that of the BIOS's table.
divert	macro	function
	local	stub
stub:
	ld	a,(in_bdos)
	or	a
	ld	a,function
	jp	z,call_as_function
	jp	stub
	endm

bios_stubs:
	divert	2
stub_size	equ	$ - bios_stubs
	divert	3
	divert	4
	divert	5

; Calls BIOS function A through address 5. Keeps BC, DE and HL, as many a BIOS does.
call_as_function:
	push	bc
	push	de
	push	hl
	ld	de,bios_request
	ld	(de),a
	ld	a,c
	ld	(bios_request + 2),a
	ld	c,bdos_bios
	call	bdos
	pop	hl
	pop	de
	pop	bc
	ret

; Passes a call on to the BDOS, whose own calls of the BIOS are not to be diverted.
pass_on:
	ld	a,(diverted)
	or	a
	jp	z,loader_next
	ld	(in_bdos),a
	call	loader_next
	push	af
	xor	a
	ld	(in_bdos),a
	pop	af
	ret

bios_request:	ds	8
diverted:	db	0		; not 0: the BIOS's table leads to the stubs
in_bdos:	db	0
