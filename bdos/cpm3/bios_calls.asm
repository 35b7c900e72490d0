; Calls through the BIOS's jump table, which programs may patch with addresses in their own bank.

bios_wboot	equ	bios + 3 * 1
bios_const	equ	bios + 3 * 2
bios_conin	equ	bios + 3 * 3
bios_conout	equ	bios + 3 * 4
bios_list	equ	bios + 3 * 5
bios_auxout	equ	bios + 3 * 6
bios_auxin	equ	bios + 3 * 7
bios_auxist	equ	bios + 3 * 18
bios_auxost	equ	bios + 3 * 19
select_bank_entry equ	27
bios_entry_count equ	33

; Function 50. The argument points at an entry's number, and at values for A, BC, DE and HL.
; The result is the BIOS's A, or its HL where it returns an address or a sector.
call_bios_for_program:
	ld	c,8
	call	fetch_parameters
	ld	a,(parameters)
	cp	select_bank_entry
	ret	z
	cp	bios_entry_count
	jp	nc,fail
	push	af
	ld	l,a
	add	a,a
	add	a,l
	ld	l,a
	ld	h,high bios
	ld	(far_routine),hl
	ld	hl,(parameters + 2)
	ld	b,h
	ld	c,l
	ld	hl,(parameters + 4)
	ex	de,hl
	ld	hl,(parameters + 6)
	ld	a,(parameters + 1)
	call	call_far_routine
	ld	b,a
	pop	af
	ex	de,hl
	ld	hl,word_entries
find_word_entry:
	cp	(hl)
	inc	hl
	jp	z,return_bios_word
	jp	nc,find_word_entry
	ld	a,b
	jp	finish
return_bios_word:
	ex	de,hl
	jp	finish_with_word

word_entries:	db	9, 16, 20, 22, 25, 0ffh

; Call the routine behind the vector at HL, or the BIOS's entry at HL, with C. Return its A.
; The bank changes only if a program has put its own routine there.
call_vector:
	ld	b,(hl)
	inc	hl
	call	load_word
	ld	a,b
	cp	jp_opcode
	jp	nz,call_in_program_bank
call_bios:
	ld	d,h
	ld	e,l
	inc	de
	inc	de
	ld	a,(de)
	and	h
	inc	a			; the BIOS has the last page
	jp	nz,call_in_program_bank
	jp	(hl)

; Calls the routine at HL with the program's bank selected, and with A, BC and DE. Returns its A and
; HL. It may call the BDOS in turn.
call_in_program_bank:
	ld	(far_routine),hl
; The same for (far_routine), which gets HL too.
call_far_routine:
	ld	(far_hl),hl
	push	af
	pop	hl
	ld	(far_af),hl
	ld	hl,(caller_stack)
	push	hl
	ld	hl,(result)
	push	hl
	ld	hl,(scb_function)
	ld	a,(scb_has_fcb)
	ld	h,a
	push	hl
	ld	hl,(stack_top)
	push	hl
	ld	hl,-stack_limit
	add	hl,sp
	jp	nc,drop_abandoned_calls
	ld	hl,0
	add	hl,sp
	ld	(stack_top),hl
	call	find_common_stack
	ld	sp,hl
	ld	hl,back_from_program_bank
	push	hl
	ld	hl,(far_routine)
	push	hl
	ld	hl,(far_af)
	push	hl
	ld	hl,(far_hl)
	jp	run_in_program_bank

resume_in_system_bank:
	ex	de,hl
	ld	hl,(stack_top)
	ld	sp,hl
	pop	hl
	ld	(stack_top),hl
	pop	hl
	ld	a,l
	ld	(scb_function),a
	ld	a,h
	ld	(scb_has_fcb),a
	pop	hl
	ld	(result),hl
	pop	hl
	ld	(caller_stack),hl
	ex	de,hl
	ld	a,b
	ret

; A routine that never returns leaves its call on the stack. When those fill it, the present call
; moves to the top in their place.
drop_abandoned_calls:
	push	bc
	push	de
	ld	hl,0
	add	hl,sp
	ex	de,hl
	ld	hl,(stack_top)
	call	subtract
	ld	c,l			; the size of this call's part
	ld	hl,stack
	ld	(stack_top),hl
	ld	a,l
	sub	c
	ld	l,a
	sbc	a,a
	add	a,h
	ld	h,a
	ld	sp,hl
	ex	de,hl
	call	copy
	pop	de
	pop	bc
	pop	hl			; the old top, the function, the result and the caller's stack
	pop	hl
	pop	hl
	pop	hl
	ld	hl,(far_af)
	push	hl
	pop	af
	ld	hl,(far_hl)
	jp	call_far_routine

; Returns in HL where the common stack is free: below the caller, if that is running on it.
find_common_stack:
	ld	hl,(caller_stack)
	ld	a,h
	cp	high common_stack
	ret	z
	ld	hl,common_stack
	ret

far_routine:	dw	0
far_af:		dw	0
far_hl:		dw	0
