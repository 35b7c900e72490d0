; Keys that a line begins with, as if they had been typed. They end with 0, and come from the line's
; own buffer, or from an address in the SCB, by which a CCP passes on the rest of a command line.

; Takes them from the buffer at `text` with Z, and else from where the SCB says.
find_given_keys:
	ld	hl,text + 2
	ld	(given_keys),hl
	ld	hl,(scb_given_keys)
	ex	de,hl
	ld	hl,0
	ld	(scb_given_keys),hl
	ld	(given_home),hl
	ret	z
	ld	a,d
	or	e
	jp	z,end_given_keys
	ex	de,hl
	ld	(given_home),hl
	ld	de,text + 2
	ld	bc,255
	jp	fetch

; Returns the next key in A: a given one, and after those the user's.
next_key:
	ld	hl,(given_keys)
	ld	a,(hl)
	inc	hl
	ld	(given_keys),hl
	or	a
	ret	nz
	call	end_given_keys
	jp	read_key

end_given_keys:
	ld	hl,no_keys
	ld	(given_keys),hl
	ld	hl,0
	ld	(given_home),hl
	ret

; Tells in the SCB where the keys that it has given go on after this line.
report_keys_left:
	ld	hl,(given_keys)
	ld	de,-(text + 2)
	add	hl,de
	ex	de,hl
	ld	hl,(given_home)
	ld	a,h
	or	l
	ret	z
	add	hl,de
	ld	(scb_keys_left),hl
	ret

given_keys:	dw	0
given_home:	dw	0		; their address in the program's bank, if the SCB gave it
no_keys:	db	0
