; The time of day. The machine's clock cannot be set, so the BIOS keeps how far the system is ahead
; of it. A time is worked on in binary: second, minute, hour, and the day as a word.

time_size       equ 5

; TIME: with C = 0 puts the time into the SCB, else takes it from there. Keeps DE and HL.
get_or_set_clock:
        push de
        ld a,c
        or a
        push af
        call z,read_clock
        pop af
        call nz,set_clock
        pop de
        ld hl,(move_target)
        ret

; Puts the time into the SCB.
read_clock:
        call ask_machine
        ld hl,lead
        ld de,scb_second
        ld c,0
        ld b,60
        call add_field
        call add_field
        ld b,24
        call add_field
        call load_word
        ld b,0
        add hl,bc
        ex de,hl
        ld hl,(now+3)
        add hl,de
        ld (scb_time),hl
        ret

; Adds the lead's field at HL, that of `now` and the carry C, in base B. Stores the sum at DE as
; BCD, returns the new carry in C, and steps HL and DE to their next fields.
add_field:
        call field_of_now
        add a,(hl)
        add a,c
        ld c,0
        cp b
        jp c,field_added
        sub b
        inc c
field_added:
        push bc
        ld b,a
        xor a
        inc b
        jp count_down
count_up:
        add a,1
        daa
count_down:
        dec b
        jp nz,count_up
        pop bc
        ld (de),a
        inc hl
        dec de
        ret

; Makes the time in the SCB the system's.
set_clock:
        call ask_machine
        ld hl,lead
        ld de,scb_second
        ld c,0
        ld b,60
        call subtract_field
        call subtract_field
        ld b,24
        call subtract_field
        ld hl,(now+3)
        ld b,0
        add hl,bc
        ex de,hl
        ld hl,(scb_time)
        call subtract
        ld (lead+3),hl
        ret

; The reverse of add_field: sets the lead's field at HL from the BCD at DE, with the borrow C.
subtract_field:
        call field_of_now
        add a,c
        ld (hl),a
        ld a,(de)
        call from_bcd
        sub (hl)
        ld c,0
        jp nc,field_subtracted
        add a,b
        inc c
field_subtracted:
        ld (hl),a
        inc hl
        dec de
        ret

; Returns in A the field of `now` that goes with the lead's at HL. Keeps BC, DE and HL.
field_of_now:
        push hl
        ld a,time_size
        call add_a
        ld a,(hl)
        pop hl
        ret

; Fills `now` from the machine's clock, again if a second has begun meanwhile.
ask_machine:
        ld hl,now
        ld c,0
ask_field:
        ld a,c
        out (clock_field),a
        cp 3
        in a,(clock_value)
        call c,from_bcd
        ld (hl),a
        inc hl
        inc c
        ld a,c
        cp time_size
        jp c,ask_field
        xor a
        out (clock_field),a
        in a,(clock_value)
        call from_bcd
        ld hl,now
        cp (hl)
        jp nz,ask_machine
        ret

; Turns A from BCD into binary. Keeps BC, DE and HL.
from_bcd:
        push bc
        ld b,a
        and 0f0h
        rrca
        rrca
        ld c,a
        rrca
        add a,c                 ; six for each ten
        ld c,a
        ld a,b
        sub c
        pop bc
        ret

lead:   ds time_size
now:    ds time_size
