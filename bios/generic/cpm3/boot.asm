; Starting the CCP, which is a program like any other.

program_start   equ 100h

cold_boot:
        ld hl,sign_on
        call print_sign_on
        ; falls into start_ccp

; Restores page zero's jumps, and loads and runs the CCP.
start_ccp:
        call restart_bdos
        ld a,program_bank
        ld (dma_bank),a
        ld hl,bios_wboot
        ld de,warm_boot
        call deliver_jump
        ld hl,(scb_top)
        ld de,bdos_jump
        call deliver_jump
        ld a,load_system
        out (system_loader),a
        ld sp,common_stack
        ld hl,program_start
        push hl
        push af
        jp run_in_program_bank

bdos_jump       equ 5

; Puts a jump to HL at the program's DE.
deliver_jump:
        ld (jump_image+1),hl
        ld hl,jump_image
        ld bc,3
        jp deliver

print_sign_on:
        ld a,(hl)
        or a
        ret z
        ld c,a
        push hl
        call routed_console_out
        pop hl
        inc hl
        jp print_sign_on

jump_image:
        jp 0

sign_on:
        db "koffer, compatible with CP/M 3. Type HELP for the commands, EXIT to leave."
        db cr,lf,0
