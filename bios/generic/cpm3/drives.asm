; What CP/M 3 needs of the drives beyond bios/generic/disk.asm. bdos/cpm3/drives.asm has the layout
; of a header.

        public generic_drive_table, bios3_window_owner

dph_size        equ 25
dph_dpb         equ 12

; SELDSK. A program cannot see a header, so it gets a DPH with the skew table's address, which is
; good for SECTRN, and with that of a copy of the DPB.
select_for_program:
        call select_disk
        ld a,h
        or l
        ret z
        push hl
        ld hl,common_buffer
        ld c,dph_size
        call clear
        pop hl
        push hl
        call publish_dpb
        ld (common_buffer+dph_dpb),hl
        pop hl
        ld de,bdos3_header_skew
        add hl,de
        call load_word
        ld (common_buffer),hl
        ld hl,common_buffer
        ret

; Copies the DPB of the header at HL to common memory, and returns it there in HL.
publish_dpb:
        ld de,bdos3_header_dpb
        add hl,de
        ex de,hl
        ld hl,bdos3_header_dpb_room-bdos3_header_dpb
        add hl,de
        call load_word
        push hl
        ex de,hl
        ld c,dpb_size
        call copy
        pop hl
        ret

; SETBNK, with the bank in C.
set_dma_bank:
        ld a,c
        ld (dma_bank),a
        ret

; READ and WRITE.
read_for_program:
        ld c,disk_read
        jp transfer_for_program
write_for_program:
        ld c,disk_write
transfer_for_program:
        ld a,(dma_bank)
        ld b,a
        jp command_in_bank

; Transfer one record to or from bank B. Return A = 0, or 1 after an error.
read_to_bank:
        ld c,disk_read
        jp command_in_bank
write_from_bank:
        ld c,disk_write
        jp command_in_bank
command_given:
        in a,(disk_status)
        or a
        ret z
        ld a,disk_error
        ret

; Brings the tables of the header at HL into bank 0. Drives for which that has no room share a
; window there, and keep their tables in further banks. Their headers point at two orders for the
; block mover: one that brings the tables, and one that puts them back.
bring_tables:
        ld de,bdos3_header_paging
        add hl,de
        call load_word
        ld a,h
        or l
        ret z
        ex de,hl
        ld hl,(bios3_window_owner)
        ld b,h
        ld c,l
        call subtract
        or l
        ret z
        ld hl,order_size
        add hl,bc
        ld a,b
        or c
        call nz,give_order
        ex de,hl
        ld (bios3_window_owner),hl
        jp give_order

bios3_window_owner: dw 0        ; the orders of the drive whose tables are in the window, or 0
dma_bank:       db program_bank
