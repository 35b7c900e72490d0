; The routines that the extensions of GET and PUT share. Each defines `intercept`, which is called
; with the caller's C and DE and on a stack of its own, and `finish`. It returns a result in A, or
; jumps to `pass`.

enter:  ld a,(ended)
        or a
        jp nz,next
        ld (caller_stack),sp
        ld sp,stack
        push bc
        push de
        call follow_phase
        pop de
        pop bc
        ld a,(ended)
        or a
        jr nz,pass
        ld (caller_argument),de
        ld (caller_function),bc
        call intercept
        ld sp,(caller_stack)
        ld l,a
        ld h,0
        ld b,h
        ret

pass_intercepted:
        ld de,(caller_argument)
        ld bc,(caller_function)
pass:   ld sp,(caller_stack)
        jp next

follow_phase:
        call ccp_is_reading
        ld hl,phase
        ld a,(hl)
        jr nz,at_prompt
        cp phase_prompt
        ret nz
        inc (hl)
        ret
at_prompt:
        cp phase_command
        jp z,finish
        or a
        ret nz
        inc (hl)
        ret

; Returns NZ while the CCP prompts for a command and reads it. Keeps BC and DE.
ccp_is_reading:
        ld l,scb_ccp_flags
        call scb
        and reading_command
        ret

; Returns the address of field L of the system control block in HL, and its first byte in A.
; Keeps BC and DE.
scb:    ld a,(scb_page)
        ld h,a
        ld a,(hl)
        ret

; Prints the text at DE, which ends with a dollar sign, whatever the program's delimiter is.
say:    ld a,(de)
        cp '$'
        ret z
        call show
        inc de
        jr say

; Prints A. Keeps BC, DE and HL.
show:   push bc
        push de
        push hl
        ld e,a
        ld c,print_character
        call next
        pop hl
        pop de
        pop bc
        ret

; Prints the text at DE, and sets the return code of a failure.
complain:
        call say
        ld de,failure
        ld c,return_code
        jp next

; Calls the routine at HL with the BDOS set up for the file, and then puts back what the program
; relies on: its DMA address, user, modes, and its place in a search. Returns the routine's flags.
with_file:
        push hl
        ld l,scb_start
        call scb
        ld de,kept_state
        ld bc,search_key_size
        ldir
        ld l,scb_dma
        ld c,disk_state_size
        ldir
        ld l,scb_error_mode
        ld (hl),0FFh
        dec hl
        ld (hl),1
        ld a,(fcb_user)
        dec a
        ld e,a
        ld c,user_number
        call next
        ld de,buffer
        ld c,set_dma
        call next
        pop hl
        call jump
        push af
        ld l,scb_start
        call scb
        ex de,hl
        ld hl,kept_state
        ld bc,search_key_size
        ldir
        ld e,scb_dma
        ld c,disk_state_size
        ldir
        pop af
        ret
jump:   jp (hl)

; Returns NZ for a failure.
open:   ld hl,0
        ld (fcb_position),hl
        ld (fcb_position + 2),hl
        ld c,open_file
        call call_with_fcb
        and 80h
        ret

; Transfers B records by function C, from fcb_record on. Returns NZ for a failure.
transfer:
        ld l,scb_record_count
        call scb
        ld (hl),b
        push hl
        call call_with_fcb
        pop hl
        ld (hl),1
        or a
        ret

step_to_next_buffer:
        ld hl,(fcb_record)
        ld de,buffer_records
        add hl,de
        ld (fcb_record),hl
        ret nc
        ld hl,fcb_record + 2
        inc (hl)
        ret

call_with_fcb:
        ld de,fcb
        jp next

search_key_size equ 5
disk_state_size equ scb_error_mode + 1 - scb_dma

kept_state:     ds search_key_size + disk_state_size
caller_stack:   dw 0
caller_argument: dw 0
caller_function: dw 0
                ds 64                   ; older extensions may use it too
stack:
