; What the BIOS's entries do in bank 0.

; Runs routine number L for a caller in bank H, with BC and DE. Returns its A, DE and HL.
run_routine:
        ld a,h
        ld (calling_bank),a
        ld a,l
        ld hl,0
        add hl,sp
        ld sp,bios_stack
        push hl
        add a,a
        ld hl,routines
        call add_a
        call load_word
        call jump_hl
        ld b,a
        ld (routine_result),hl
        pop hl
        ld sp,hl
        ld hl,(routine_result)
        ld a,(calling_bank)
        jp leave_system_bank

; In the order of resident.asm.
routines:
        dw move_block, cold_boot, start_ccp
        dw routed_console_ready, routed_console_in, routed_console_out
        dw list_out, aux_out, aux_in, aux_ready
        dw home, select_for_program, set_track, set_sector, set_dma
        dw read_for_program, write_for_program, translate_sector
        dw set_move_banks, get_or_set_clock, set_dma_bank

calling_bank:   db 0
routine_result: dw 0
                ds 32
bios_stack:
