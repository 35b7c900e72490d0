; A figure runs along row 5 of an ADM-3A, one column in each frame of 50 ms at 4 MHz. The includer
; gives key_left and key_right. Any other key stops it, and Q ends the game.

                ld      a,1ah
                call    put
frame:          ld      a," "
                call    draw
                ld      hl,(column)     ; with the step in H
                ld      a,l
                add     a,h
                cp      70
                jr      nc,moved
                ld      (column),a
moved:          ld      a,"p"
                call    draw
                ld      bc,7700
delay:          dec     bc
                ld      a,b
                or      c
                jr      nz,delay
                ld      c,6
                ld      e,0ffh
                call    5
                or      a
                jr      z,frame
                cp      "q"
                jp      z,0
                ld      hl,step
                ld      (hl),-1
                cp      key_left
                jr      z,frame
                ld      (hl),1
                cp      key_right
                jr      z,frame
                ld      (hl),0
                jr      frame

; Shows A in the figure's place, and parks the cursor.
draw:           push    af
                ld      hl,(column)
                ld      h,5
                call    go_to
                pop     af
                call    put
                ld      hl,1400h
; Moves the cursor to row H and column L.
go_to:          ld      a,1bh
                call    put
                ld      a,"="
                call    put
                ld      a,h
                add     a," "
                call    put
                ld      a,l
                add     a," "
                jp      put

column:         db      35
step:           db      0
