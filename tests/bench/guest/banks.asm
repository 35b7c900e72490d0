; Calls a routine in bank 1 and one in bank 2 by turns. Each adds its bank's number to a word in
; common memory, which is printed. The stack is there too, in the page of the loop.

bank_count      equ 20
bank_select     equ 21
common          equ 0c000h
total           equ common+80h
stack           equ common+100h
in_bank         equ 200h

        org 100h

        ld a,3
        out (bank_count),a
        ld hl,resident
        ld de,common
        ld bc,resident_end-resident
        ldir
        ld sp,stack
        ld hl,0
        ld (total),hl
        call common
        ld hl,(total)
        call print_word
        jp 0

; Runs at `common`, and returns with bank 0 selected.
resident:
        ld a,1
        call install+moved
        ld a,2
        call install+moved
        ld ixl,rounds
next_round:
        ld bc,passes
next_pass:
        ld a,1
        out (bank_select),a
        call in_bank
        ld a,2
        out (bank_select),a
        call in_bank
        dec bc
        ld a,b
        or c
        jr nz,next_pass
        dec ixl
        jr nz,next_round
        out (bank_select),a
        ret

; Selects bank A, and gives it a copy of `adder` that adds A. Destroys BC, DE and HL.
install:
        out (bank_select),a
        ld hl,adder+moved
        ld de,in_bank
        ld bc,resident_end-adder
        ldir
        ld (in_bank+1),a
        ret

adder:  ld de,0
        ld hl,(total)
        add hl,de
        ld (total),hl
        ret
resident_end:

moved   equ common-resident

        include "print.inc"
