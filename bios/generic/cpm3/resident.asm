; The BIOS's page of common memory. Every entry can be called from any bank. The console's own
; device is served here, and everything else by entries.asm in bank 0.

        jp to_boot
        jp to_wboot
        jp console_ready
        jp console_in
        jp console_out
        jp to_list
        jp to_auxout
        jp to_auxin
        jp to_home
        jp to_seldsk
        jp to_settrk            ; 10
        jp to_setsec
        jp to_setdma
        jp to_read
        jp to_write
        jp always_ready         ; the list device
        jp to_sectrn
        jp always_ready         ; the console
        jp to_auxist
        jp always_ready         ; the auxiliary device
        jp get_device_table     ; 20
        jp succeed              ; no device has a speed to set
        jp get_drive_table
        jp succeed              ; sectors are moved one by one
        jp succeed              ; and none is held back
        jp to_move
        jp to_time
        jp select_bank
        jp to_setbnk
        jp to_xmove
        jp succeed              ; 30
        jp succeed
        jp succeed

; These three destroy only A and the flags while the console is just its own device.
console_ready:
        ld a,(scb_console_in+1)
        cp high first_console
        jp nz,to_const
        in a,(console_status)
        ret

console_in:
        ld a,(scb_console_in+1)
        cp high first_console
        jp nz,to_conin
        in a,(console_data)
        ret

console_out:
        ld a,(scb_console_out+1)
        cp high first_console
        jp nz,to_conout
        ld a,c
        out (console_data),a
        ret

always_ready:
        or 0ffh
        ret

succeed:
        xor a
        ret

get_device_table:
        ld hl,device_table
        ret

; The headers are not in common memory, so there is no table of them.
get_drive_table:
        ld hl,0ffffh
        ret

; Returns from a routine in bank 0 to bank A, with B in A.
leave_system_bank:
        out (bank_select),a
        ld a,b
        ret

select_bank:
        out (bank_select),a
        ret

; Gives the disk card command C with bank B selected.
command_in_bank:
        ld a,b
        out (bank_select),a
        ld a,c
        out (disk_command),a
        xor a
        out (bank_select),a
        jp command_given

to_setbnk:
        ld c,a
        ld a,setbnk_routine
        jp gate

; Each of these puts its routine's number into A, and passes over the others as the operands of
; loads to HL.
routine defl 0
banked  macro
        ld a,routine
        db 21h
routine defl routine+1
        endm

to_move:
        ld (move_target),hl
        banked
to_boot:
        banked
to_wboot:
        banked
to_const:
        banked
to_conin:
        banked
to_conout:
        banked
to_list:
        banked
to_auxout:
        banked
to_auxin:
        banked
to_auxist:
        banked
to_home:
        banked
to_seldsk:
        banked
to_settrk:
        banked
to_setsec:
        banked
to_setdma:
        banked
to_read:
        banked
to_write:
        banked
to_sectrn:
        banked
to_xmove:
        ld a,routine
time_routine    equ routine+1
setbnk_routine  equ routine+2

gate:
        ld l,a
        in a,(bank_select)
        ld h,a
        xor a
        out (bank_select),a
        jp run_routine

; The only entry that must keep HL.
to_time:
        ld (move_target),hl
        ld a,time_routine
        jp gate
