; The extension of PUT: copies what goes to the console, or to the printer, into a file. The file is
; whole on the disk whenever the CCP runs.

module_name macro
        db 'PUTFILE '
        endm

        include module.asm

; The rest of the state, as in put.c
is_printer:     db 0
filtering:      db 0

used:           dw 0                    ; of the buffer
unsaved:        db 0                    ; the buffer has changed
is_open:        db 0                    ; the file has been written to, and not closed since
last_byte:      db 0

reset_drives    equ 37
free_blocks     equ 98
print_block     equ 111
list_block      equ 112
first_runner_call equ 224               ; at each of these, a runner may end
bios_output     equ 4                   ; and 5 for the printer
at_bios_c       equ 2                   ; in the block of direct_bios
first_direct_input equ 0FDh

        include module_code.asm

intercept:
        ld a,c
        cp call_extension
        jr z,request
        cp first_runner_call
        jr nc,save_and_pass
        cp reset_disks                  ; these three forget what has not been closed
        jr z,save_and_pass
        cp reset_drives
        jr z,save_and_pass
        cp free_blocks
        jr z,save_and_pass
        call ccp_is_reading
        jr z,choose_function
        ld a,c
        cp read_line
        call z,save
        ld bc,(caller_function)
        ld de,(caller_argument)
choose_function:
        ld a,(phase)
        cp phase_command
        jp c,pass
        ld a,(is_printer)
        ld b,a
        ld a,c
        cp direct_bios
        jr z,bios_call
        dec b
        jr z,printer_call
        cp print_character
        jr z,copy_e
        cp print_string
        jr z,copy_string
        cp print_block
        jr z,copy_block
        cp console_input
        jr z,copy_key
        cp read_line
        jr z,copy_line
        cp direct_io
        jp nz,pass
        ld a,e
        cp first_direct_input
        jp nc,pass
        jr copy_e

save_and_pass:
        call save
        jp pass_intercepted

request:
        ld a,(de)
        ld hl,is_printer
        sub (hl)
        cp stop_console                 ; and so stop_printer
        jp nz,pass
        call finish
        xor a
        ret

bios_call:
        ex de,hl
        ld a,(hl)
        sub b
        cp bios_output
        jp nz,pass_intercepted
        ld de,at_bios_c
        add hl,de
        ld e,(hl)
        jr copy_e

printer_call:
        cp list_block
        jr z,copy_block
        cp list_output
        jp nz,pass
copy_e: ld a,e
        call store
copied: ld a,(echoing)
        or a
        ret z
        jp pass_intercepted

copy_string:
        ld l,scb_delimiter
        call scb
        ld a,(de)
        cp (hl)
        jr z,copied
        call store
        inc de
        jr copy_string

copy_block:
        ex de,hl
        ld e,(hl)
        inc hl
        ld d,(hl)
        inc hl
        ld c,(hl)
        inc hl
        ld b,(hl)
        call store_block
        jr copied

; The BDOS echoes what it reads.
copy_key:
        call await_input
        push af
        cp cr
        jr z,store_key
        cp ' '
        jr c,key_copied
store_key:
        call store
key_copied:
        pop af
        ret

copy_line:
        call await_input
        ld a,d
        or e
        jr nz,line_known
        ld l,scb_dma
        call scb
        ld e,a
        inc hl
        ld d,(hl)
line_known:
        inc de
        ld a,(de)
        ld c,a
        ld b,0
        inc de
        call store_block
        call ccp_is_reading             ; which ends the line itself
        ld a,cr
        call z,store
        xor a
        ret

; Makes the caller's call, on the caller's stack: other calls may come through here meanwhile.
; Keeps DE.
await_input:
        pop hl
        ld sp,(caller_stack)
        push hl
        push de
        call next
        pop de
        pop hl
        ld (caller_stack),sp
        ld sp,stack - 2                 ; where the way back from `intercept` lies
        jp (hl)

; Stores BC bytes from DE on.
store_block:
        ld a,b
        or c
        ret z
        ld a,(de)
        call store
        inc de
        dec bc
        jr store_block

; Stores A as the options ask. Keeps BC and DE.
store:  ld hl,last_byte
        cp cr
        jr z,store_return
        ld (hl),a
        cp ' '
        jr nc,store_byte
        cp lf
        jr z,store_byte
        cp tab
        jr z,store_byte
        ld hl,filtering
        bit 0,(hl)
        jr z,store_byte
        push af
        ld a,'^'
        call store_byte
        pop af
        or '@'
        jr store_byte
store_return:
        cp (hl)
        ld (hl),a
        jr nz,store_byte
        call ccp_is_reading             ; which adds a return to that of its line
        ret nz
        ld a,cr
store_byte:
        ld hl,ended
        bit 0,(hl)
        ret nz
        push bc
        push de
        ld hl,(used)
        ld de,buffer
        ex de,hl
        add hl,de
        ld (hl),a
        inc de
        ld (used),de
        ld hl,unsaved
        ld (hl),1
        ld a,d
        cp high buffer_size
        call z,write_full_buffer
        pop de
        pop bc
        ret

write_full_buffer:
        ld hl,write_buffer
        call use_file
        ld hl,0
        ld (used),hl
        jp step_to_next_buffer

finish: call save
        ld a,0FFh
        ld (ended),a
        ret

; Makes the file whole on the disk.
save:   ld hl,(unsaved)                 ; and is_open
        ld a,h
        or l
        ret z
        ld hl,write_and_close
; Calls the routine at HL, which returns NZ if the file cannot be written.
use_file:
        call with_file
        ret z
        ld a,0FFh
        ld (ended),a
        ld de,full_text
        jp complain

write_and_close:
        call write_buffer
        ret nz
close:  xor a
        ld (is_open),a
        ld c,close_file
        call call_with_fcb
        and 80h
        ret

; Writes the used records, the last one filled with Ctrl-Z. After a failure, keeps what has fitted.
write_buffer:
        ld hl,unsaved
        xor a
        cp (hl)
        ret z
        ld (hl),a
        inc hl
        cp (hl)
        ld (hl),1
        jr nz,file_is_open
        call open
        ret nz
file_is_open:
        ld de,(used)
fill_record:
        ld a,e
        and record_size - 1
        jr z,record_filled
        ld hl,buffer
        add hl,de
        ld (hl),end_of_text
        inc de
        jr fill_record
record_filled:
        ex de,hl
        add hl,hl
        ld b,h
        ld c,write_at
        call transfer
        ret z
        call close
        or 1
        ret

full_text:      db cr, lf, 'PUT: the file cannot be written, and ends here', cr, lf, '$'
