; The BIOS's data in common memory.

        public bios3_dpb_rooms, bios3_dpb_room_count

can_read        equ 1
can_write       equ 2

; For DEVICE: each device's name, what it can do, and its speed, which is none.
device_table:
        db "CRT   ",can_read+can_write,0
        db "LPT   ",can_write,0
        db "SIO   ",can_read+can_write,0
        db "TAPE  ",can_read+can_write,0
        db 0

move_target:
        dw 0

; The DPBs that programs have asked for. Drives share a room if there are more of them.
bios3_dpb_room_count equ 6
bios3_dpb_rooms:
        ds bios3_dpb_room_count*dpb_size
