; What the CCP must know of the extensions in the chain.

; Sets the variables below.
survey_chain:
	ld	hl,0
	ld	(file_is_active),hl
	ld	(file_is_first),hl
	xor	a
	ld	(rest_page),a
	ld	hl,(loader_page - 1)
survey_newer:
	ld	l,at_previous + 1
	ld	a,(hl)
	or	a
	ret	z
	ld	h,a
	ld	l,at_remove
	ld	a,(hl)
	or	a
	call	z,survey_module
	jp	survey_newer

; Takes its page in H, and keeps that.
survey_module:
	ld	l,at_module_name
	ld	a,(hl)
	sub	separator
	jp	nz,survey_extension
	ld	(file_is_first),a
	ld	a,h
	ld	(rest_page),a
	ret
survey_extension:
	ld	l,at_wishes
	ld	a,(hl)
	cp	bios_wish
	jp	nz,survey_name
	ld	(wants_bios),a
survey_name:
	ld	de,put_name
	call	has_name
	jp	nz,survey_get
	ld	(put_is_active),a
survey_get:
	ld	de,get_name
	call	has_name
	ret	nz
	ld	(file_is_active),a
	ld	(file_is_first),a
	ret

; Returns Z, and a blank in A, if the module in page H has the name at DE.
has_name:
	ld	l,at_module_name
	ld	b,4
	jp	compare

get_name:	db	'GET '		; also the name of SUBMIT's extension
put_name:	db	'PUT '

; Each is 0 for no.
	variable file_is_active, 1	; an extension reads commands from a file
	variable put_is_active, 1
	variable file_is_first, 1	; such a file is newer than any rest of a line
	variable wants_bios, 1
	variable rest_page, 1	; that of the newest rest
