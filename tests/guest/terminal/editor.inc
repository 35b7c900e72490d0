; Edits one line in row 2 of an ADM-3A. The includer gives the codes of its keys, or 0 for none:
; key_left, key_right, key_home, key_end, key_erase_back and key_erase_here. If `marks` is not 0,
; any other control key is typed as a question mark. If `steps` is not 0, it never addresses the
; cursor, but steps there from home.

room            equ     60

                ld      a,1ah
                call    put
draw:           xor     a
                call    go_to
                ld      hl,text
                ld      b,room
draw_more:      ld      a,(hl)
                call    put
                inc     hl
                djnz    draw_more
                ld      a,(column)
                call    go_to
                ld      hl,draw
                push    hl
                ld      a,9
                call    bios
                ld      hl,column
                cp      key_left
                jr      z,left
                cp      key_right
                jr      z,right
                cp      key_home
                jr      z,home
                cp      key_end
                jr      z,finish
                cp      key_erase_back
                jr      z,erase_back
                cp      key_erase_here
                jr      z,erase_here
                cp      "."
                jp      z,0
                cp      7fh
                jr      z,unknown
                cp      " "
                jr      nc,insert
unknown:        ld      a,marks
                or      a
                ret     z
                ld      a,"?"
insert:         push    af
                call    tail
                ld      hl,text+room-2
                ld      de,text+room-1
                lddr
                pop     af
                ld      (de),a
                ld      hl,length
                inc     (hl)
                ld      hl,column
right:          ld      a,(length)
                cp      (hl)
                ret     z
                inc     (hl)
                ret
left:           ld      a,(hl)
                or      a
                ret     z
                dec     (hl)
                ret
home:           ld      (hl),0
                ret
finish:         ld      a,(length)
                ld      (hl),a
                ret
erase_back:     ld      a,(hl)
                or      a
                ret     z
                dec     (hl)
erase_here:     ld      a,(length)
                cp      (hl)
                ret     z
                dec     a
                ld      (length),a
                call    tail
                ld      d,h
                ld      e,l
                inc     hl
                ldir
                ret

; Returns the cursor's cell in HL, and the number of those behind it in BC.
tail:           ld      a,(column)
                ld      c,a
                ld      b,0
                ld      hl,text
                add     hl,bc
                ld      a,room-1
                sub     c
                ld      c,a
                ret

; Moves the cursor to the column in A.
go_to:          ld      c,steps
                dec     c
                jr      z,step_to
                push    af
                ld      a,1bh
                call    put
                ld      a,"="
                call    put
                ld      a," "+2
                call    put
                pop     af
                add     a," "
                jp      put

step_to:        ld      b,a
                ld      a,1eh
                call    put
                inc     b
step_right:     ld      a,0ch
                call    put
                djnz    step_right
                ld      a,8
                call    put
                ld      a,0ah
                call    put
                ld      a,0ah
                jp      put

column:         db      0
length:         db      0
text:           ds      room," "
