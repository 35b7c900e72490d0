; Copying between banks, with the machine's block mover.

order_size      equ 8

; Copy BC bytes from HL in the program's bank to DE in bank 0, or the other way. Leave HL and DE
; past the last.
fetch:
        push hl
        ld hl,system_bank*256+program_bank
        jp move_between
deliver:
        push hl
        ld hl,program_bank*256+system_bank
move_between:
        ld (order_banks),hl
        ld h,b
        ld l,c
        ld (order_count),hl
        ex de,hl
        ld (order_to),hl
        add hl,bc
        ex de,hl
        pop hl
        ld (order_from),hl
        add hl,bc
        ld a,low order_from
        out (mover_low),a
        ld a,high order_from
        out (mover_high),a
        ret

; Has the order at HL carried out. Destroys only A.
give_order:
        ld a,l
        out (mover_low),a
        ld a,h
        out (mover_high),a
        ret

; XMOVE: the next MOVE goes from bank C to bank B.
set_move_banks:
        ld h,b
        ld l,c
        ld (move_banks),hl
        ret

; MOVE: copies BC bytes from DE to (move_target). Returns HL and DE past the last of each.
move_block:
        call move_to_target
        ex de,hl
        ret
move_to_target:
        push de
        ld hl,(move_target)
        ex de,hl
        ld hl,(move_banks)
        ld a,0ffh
        ld (move_banks+1),a
        cp h
        jp nz,move_between
        ld a,(calling_bank)
        ld h,a
        ld l,a
        jp move_between

move_banks:     dw 0ffffh       ; while no XMOVE is pending

order_from:     dw 0
order_to:       dw 0
order_count:    dw 0
order_banks:    db 0,0          ; from, to
