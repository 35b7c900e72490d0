; The extension of GET and SUBMIT: gives the CCP and programs their console input from a text.
; In a job, a line that starts with < is for a program, and any other for the CCP.

module_name macro
        db 'GET     '                   ; the CCP knows by it that a command will come from here
        endm

        include module.asm

; The rest of the state, as in input.h
is_job:         db 0
is_temporary:   db 0                    ; the file is to be erased at the end
feeds_lines:    db 0                    ; after XSUB
place:          dw 0                    ; in the buffer
bytes_left:     ds 4

in_input_line:  db 0                    ; its < is taken
polled:         db 0                    ; the last call asked for the status

input_mark      equ '<'
backspace       equ 8
bios_status     equ 2
bios_input      equ 3

; Bits of the console mode, in its low and its high byte
control_c_only  equ 0
ignores_control_c equ 3
never_ready     equ 1                   ; and 2 for always
not_redirected  equ 3

        include module_code.asm

intercept:
        ld hl,polled
        ld b,(hl)
        ld (hl),0
        ld a,c
        cp read_line
        jp z,give_line
        cp console_input
        jr z,give_echoed_key
        cp console_status
        jr z,give_console_status
        cp direct_io
        jr z,direct_call
        cp direct_bios
        jr z,bios_call
        cp call_extension
        jp nz,pass
        ld a,(is_job)
        or a
        ld a,(de)
        jr nz,job_request
        cp stop_input
        jp nz,pass
        call finish
        xor a
        ret
job_request:
        sub feed_lines
        jp nz,pass
        ld hl,feeds_lines
        ld (hl),1
        ret

bios_call:
        ld a,(de)
        cp bios_status
        jr z,give_status
        cp bios_input
        jp nz,pass
give_key:
        call expect_program_input
        jp take

direct_call:
        ld a,e
        add a,3
        jp nc,pass
        jr z,give_key
        dec a
        jr z,give_status
        call find_status
        ret z
        jp take

give_echoed_key:
        call give_key
        push af
        call is_echoed
        call nc,echo
        pop af
        ret

; Returns NC if function 1 shows the character A, which it keeps.
is_echoed:
        cp backspace
        ret c
        cp lf + 1
        ccf
        ret nc
        cp cr
        ret z
        cp ' '
        ret

give_console_status:
        ld l,scb_console_mode
        call scb
        bit control_c_only,a
        jp nz,pass
        call give_status
        and 1
        ret

; A job leaves the plain status to the keyboard: a program such as MBASIC asks all the time, and
; would throw its input away.
give_status:
        ld l,scb_console_mode + 1
        call scb
        and not_redirected
        jr nz,find_status
        ld a,(is_job)
        or a
        jp nz,pass

; Returns FFh or 0 in A, with its flags. Takes `polled` in B: by default only a program that asks
; twice in a row hears of a key, so one that just looks for an interruption loses none.
find_status:
        push bc
        call expect_program_input
        pop bc
        ld l,scb_console_mode + 1
        call scb
        and not_redirected
        jr nz,fixed_status
        dec a
        ld (polled),a
        ld a,b
        or a
        ret
fixed_status:
        sub never_ready
        neg
        ret

; Passes the call on unless there is input for the running program.
expect_program_input:
        call has_program_input
        ret z
        jp pass_intercepted

; Returns Z if there is, and then takes a line's mark.
has_program_input:
        ld l,scb_console_mode + 1
        call scb
        cpl
        and not_redirected
        jr z,none
        ld a,(phase)
        cp phase_command
        ret c
        ld a,(is_job)
        ld hl,in_input_line
        sub (hl)
        ret z
        call ccp_is_reading
        ret nz
begin_input_line:
        call peek
        cp input_mark
        ret nz
        ld a,1
        ld (in_input_line),a
        call advance
        xor a
        ret
none:   inc a
        ret

; Function 10
give_line:
        call ccp_is_reading
        jr nz,give_command
        call has_program_input
        jr z,fill_line
        ld a,(feeds_lines)
        or a
        jp z,pass_intercepted
        jr fill_line

give_command:
        ld a,(phase)
        cp phase_always
        jp nz,pass
        ld c,console_status             ; the CCP's mode hides all keys but Ctrl-C
        call next
        or a
        call nz,finish                  ; it stays there, to end the outer jobs too
        call skip_input_lines
        ld a,(ended)
        or a
        jp nz,pass_intercepted
        ld l,scb_ccp_flags
        call scb
        or input_from_file
        ld (hl),a

; Copies the rest of a line to the caller's buffer. What does not fit is dropped, as a key would be.
fill_line:
        ld hl,(caller_argument)
        ld a,h
        or l
        jr nz,buffer_known
        ld l,scb_dma
        call scb
        inc hl
        ld h,(hl)
        ld l,a
buffer_known:
        ld a,(hl)
        cp 1
        adc a,0
        ld b,a
        inc hl
        ld (hl),0
        ld d,h
        ld e,l
fill_character:
        call take
        cp cr
        jr z,line_filled
        ld c,a
        cp control_c
        call z,control_c_comes
        ld a,(hl)
        cp b
        jr z,fill_character
        inc (hl)
        inc de
        ld a,c
        ld (de),a
        call echo_visibly
        jr fill_character
line_filled:
        call echo
        call ccp_is_reading
        call nz,choose_wish
        xor a
        ret

; As the first character of the line whose length is at HL, it ends the program. Keeps BC, DE, HL.
control_c_comes:
        ld a,(hl)
        or a
        ret nz
        push hl
        ld l,scb_console_mode
        call scb
        pop hl
        bit ignores_control_c,a
        ret nz
        ld a,c
        call echo_visibly
        call skip_line
        ld de,interrupted
        ld c,return_code
        call next
        jp warm_boot

; Only a program that has input lines needs its BIOS calls diverted.
choose_wish:
        ld a,(is_job)
        or a
        ret z
        call peek
        cp input_mark
        ld a,bios_wish
        jr z,wish_chosen
        xor a
wish_chosen:
        ld (wishes),a
        ret

; Drops what a job has for a program that has ended. A line's end alone is not worth a warning.
skip_input_lines:
        ld a,(is_job)
        or a
        ret z
        ld b,0
        ld a,(in_input_line)
        or a
        jr z,skip_whole_line
        call take
        cp cr
        jr z,skip_whole_line
skip_rest:
        call skip_line
        ld b,1
skip_whole_line:
        call peek
        cp input_mark
        jr z,skip_rest
        dec b
        ld de,ignored_text
        jp z,say
        ret

; Keeps BC, DE and HL.
skip_line:
        call take
        cp cr
        jr nz,skip_line
        ret

; Echo A, a control code as ^X or as it is. Keep BC, DE and HL.
echo_visibly:
        cp tab
        jr z,echo
        cp ' '
        jr nc,echo
        push af
        ld a,'^'
        call echo
        pop af
        or '@'
echo:   push hl
        ld hl,echoing
        bit 0,(hl)
        pop hl
        jp nz,show
        ret

; Returns the next character in A, with one CR for any end of a line; also a CR after the text's
; end. Keeps BC, DE and HL.
take:   call peek
        push af
        call advance
        pop af
        cp cr
        jr z,take_return
        cp lf
        ret nz
        ld a,(is_job)                   ; there it stands for ^J
        or a
        ld a,lf
        ret nz
        jr line_taken
take_return:
        ld a,(is_job)
        or a
        jr nz,line_taken
        call peek
        cp lf
        call z,advance
line_taken:
        xor a
        ld (in_input_line),a
        ld a,cr
        ret

; Returns the next byte in A, or a CR. Keeps BC, DE and HL.
peek:   ld a,(ended)
        or a
        ld a,cr
        ret nz
        push hl
        ld hl,(place)
        ld a,(hl)
        pop hl
        ret

; Steps past that byte. Keeps BC, DE and HL.
advance:
        ld a,(ended)
        or a
        ret nz
        push bc
        push de
        push hl
        call count_byte
        pop hl
        pop de
        pop bc
        ret

count_byte:
        ld hl,bytes_left - 1
borrow: inc hl
        ld a,(hl)
        dec (hl)
        or a
        jr z,borrow
        ld hl,(bytes_left)
        ld a,(bytes_left + 2)
        or h
        or l
        jr z,finish
        ld hl,(place)
        inc hl
        ld (place),hl
        ld de,buffer + buffer_size
        sbc hl,de
        ret c
        ld hl,buffer
        ld (place),hl
        call step_to_next_buffer
        ld hl,refill
        call with_file
        ret z
        ld de,lost_text
        call complain
finish: ld a,0FFh
        ld (ended),a
        ld a,(is_temporary)
        or a
        ret z
        ld hl,erase
        jp with_file

; Reads as many records as are left, up to a bufferful. Returns NZ if one is missing.
refill: call open                       ; afresh, as the disks may have been reset
        ret nz
        ld b,buffer_records
        ld a,(bytes_left + 2)
        or a
        jr nz,read_records
        ld hl,(bytes_left)
        dec hl
        ld a,h
        cp high buffer_size
        jr nc,read_records
        add hl,hl
        ld b,h
        inc b
read_records:
        ld c,read_at
        jp transfer

erase:  ld c,delete_file
        jp call_with_fcb

interrupted     equ 0FFFEh

ignored_text:   db 'WARNING: PROGRAM INPUT IGNORED', cr, lf, '$'
lost_text:      db cr, lf, 'The file of console input can no longer be read', cr, lf, '$'
