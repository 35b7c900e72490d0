; sorting.h: a merge sort. A list is linked by the first word of its symbols, and ends with 0.

	.module	sorting
	.include "zasm/zasm.inc"

	.area	_DATA
merged:	.ds	2

	.area	_CODE

_symbols_sorted::
	ld	hl,#_symbol_buckets
	ld	b,#SYMBOL_BUCKETS
; Returns the symbols of the B buckets from HL on as one list in DE, and the next bucket in HL.
sort_buckets:
	srl	b
	jr	z,sort_bucket
	push	bc
	call	sort_buckets
	pop	bc
	push	de
	call	sort_buckets
	ex	(sp),hl
	call	merge
	pop	hl
	ret
sort_bucket:
	ld	de,#0
	call	take_link
	inc	hl
	push	hl
next_symbol:
	ld	h,b
	ld	l,c
	ld	a,h
	or	a
	jr	z,bucket_sorted
	call	take_link
	dec	hl
	push	bc
	call	merge
	pop	bc
	jr	next_symbol
bucket_sorted:
	pop	hl
	ret

; Returns the link at HL in BC, and clears it. HL moves on by one.
take_link:
	xor	a
	ld	c,(hl)
	ld	(hl),a
	inc	hl
	ld	b,(hl)
	ld	(hl),a
	ret

; Merges the lists HL and DE into DE.
merge:
	ld	bc,#merged	; the link that takes the next symbol
next_smallest:
	ld	a,d
	or	a
	jr	z,append
	ld	a,h
	or	a
	call	nz,compare_names
	jr	z,take_other
	jr	nc,append
take_other:
	ex	de,hl
append:
	ld	a,l
	ld	(bc),a
	inc	bc
	ld	a,h
	ld	(bc),a
	ld	a,d
	or	a
	jr	z,all_merged
	ld	b,h
	ld	c,l
	ld	a,(hl)
	inc	hl
	ld	h,(hl)
	ld	l,a
	jr	next_smallest
all_merged:
	ld	de,(merged)
	ret

; Returns C if the symbol DE comes before the symbol HL, and Z if their names are the same. Destroys
; only AF.
compare_names:
	push	de
	push	hl
	push	bc
	ld	bc,#SYMBOL_NAME
	add	hl,bc
	ex	de,hl
	add	hl,bc
	ex	de,hl
	call	is_same_text
	pop	bc
	pop	hl
	pop	de
	ret
