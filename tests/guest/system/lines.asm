; Reads lines of up to 100 characters with function 10, and shows each in brackets, until one is ".".

bdos            equ 5

                org 100h

                ld de,2         ; no key is taken during output
                ld c,109
                call bdos
next_line:      ld de,prompt
                ld c,9
                call bdos
                ld de,buffer
                ld c,10
                call bdos
                ld hl,(buffer+1)
                ld de,-('.'*256+1)
                add hl,de
                ld a,h
                or l
                ret z
                ld e,'['
                call send
                ld hl,buffer+1
                ld b,(hl)
                inc b
show:           inc hl
                ld e,(hl)
                dec b
                jp z,shown
                call send
                jp show
shown:          ld e,']'
                call send
                jp next_line

send:           push hl
                push bc
                ld c,6
                call bdos
                pop bc
                pop hl
                ret

prompt:         db 13,10,'>>>$'
buffer:         db 100
