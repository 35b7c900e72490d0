; FILES D: makes `count` files of one record on drive D:, then opens each, and then erases each.
; It prints ! if all went well.

bdos            equ 5
fcb             equ 5ch
open_file       equ 15
close_file      equ 16
delete_file     equ 19
write_record    equ 21
make_file       equ 22

                org 100h

                ld ix,create
                call for_all
                ld ix,open
                call for_all
                ld ix,delete
                call for_all
                ld e,'!'
                ld c,2
                jp bdos

for_all:        ld hl,count
next_file:      push hl
                call name_file
                call jump_ix
                pop hl
                dec hl
                ld a,h
                or l
                jr nz,next_file
                ret

jump_ix:        jp (ix)

create:         ld c,make_file
                call use_file
                ld c,write_record
                call use_file
                ld c,close_file
                jr use_file
open:           ld c,open_file
                jr use_file
delete:         ld c,delete_file
use_file:       ld de,fcb
                call bdos
                or a
                ret z
                rst 0

; Names the file after the number in HL, and puts it at its start.
name_file:      ld de,fcb+1
                ld b,4
next_letter:    ld a,l
                and 15
                add a,'A'
                ld (de),a
                inc de
                rept 4
                srl h
                rr l
                endm
                djnz next_letter
                xor a
                ld (fcb+32),a
                ret
