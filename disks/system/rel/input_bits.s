; For input.c. Each bit of each library passes here, so it is in assembly.

        .module input_bits
        .globl _rel_raw_byte

none_left       = 0x80

        .area _DATA
waiting: .ds 1                  ; the bits that are left of a byte, and a 1 behind them

        .area _CODE
; Takes a count of up to 8 in A, and returns so many bits there.
_rel_bits::
        ld b,a
        ld c,#0
        ld a,(waiting)
next:   add a,a
        jr z,refill
take:   rl c
        djnz next
        ld (waiting),a
        ld a,c
        ret
refill: push bc
        call _rel_raw_byte
        pop bc
        scf
        rla
        jr take

; Forgets the rest of the byte.
_rel_drop_bits::
        ld a,#none_left
        ld (waiting),a
        ret
