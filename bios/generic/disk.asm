; The drives. The disk card holds the drive, track, sector and DMA address, so there is no state here.

; Selects drive C. Returns HL = its disk parameter header, or 0 if it has no sectors.
; Destroys A and B.
select_disk:
        ld hl,0
        ld a,c
        cp drive_count
        ret nc
        ld b,h
        ld hl,generic_drive_table
        add hl,bc
        add hl,bc
        ld a,(hl)
        inc hl
        ld h,(hl)
        ld l,a
        or h
        ret z
        ld a,c
        out (disk_drive),a
        ret

; Moves to track 0. Destroys A and BC.
home:
        ld bc,0
        ; falls into set_track

; Takes the track in BC. Destroys A.
set_track:
        ld a,c
        out (disk_track),a
        ld a,b
        out (disk_track_high),a
        ret

; Takes the sector in BC, as translate_sector gives it. Destroys A.
set_sector:
        ld a,c
        out (disk_sector),a
        ld a,b
        out (disk_sector_high),a
        ret

; Takes the address in BC. Destroys A.
set_dma:
        ld a,c
        out (disk_dma_low),a
        ld a,b
        out (disk_dma_high),a
        ret

; Transfer one record. Return A = 0, or 1 after an error.
read:
        ld a,disk_read
        jp transfer
write:
        ld a,disk_write
transfer:
        out (disk_command),a
        in a,(disk_status)
        or a
        ret z
        ld a,1
        ret

; Takes a record of the track in BC, from 0, and a skew table or 0 in DE. Returns its sector in HL,
; from 1. Destroys A.
translate_sector:
        ld h,b
        ld l,c
        ld a,d
        or e
        jp nz,look_up_sector
        inc hl
        ret
look_up_sector:
        add hl,de
        ld l,(hl)
        ld h,0
        ret

; Each drive's disk parameter header, or 0.
generic_drive_table:
        ds 2*drive_count
