; Uses function 248 as BBC BASIC 5 does for TIME and INKEY. For each key it prints the time, as
; eight hex digits. Before that, W polls the keyboard for 500 ms, and Q ends the program.

	org	100h

next:
	ld	c,1
	call	5
	cp	'Q'
	ret	z
	cp	'W'
	call	z,wait
	call	uptime
	push	hl
	ex	de,hl
	call	print_word
	pop	hl
	call	print_word
	ld	e,'.'
	call	print
	jr	next

wait:
	call	uptime
	ld	(start),hl
poll:
	ld	c,11
	call	5
	call	uptime
	ld	de,(start)
	or	a
	sbc	hl,de
	ld	de,500
	sbc	hl,de
	jr	c,poll
	ret

; Returns the time in DE and HL.
uptime:
	ld	de,0ffffh
	ld	c,248
	jp	5

print_word:
	push	hl
	ld	a,h
	call	print_byte
	pop	hl
	ld	a,l
print_byte:
	push	af
	rrca
	rrca
	rrca
	rrca
	call	print_digit
	pop	af
print_digit:
	and	0fh
	add	a,90h
	daa
	adc	a,40h
	daa
	ld	e,a
print:
	ld	c,2
	jp	5

start:	dw	0
