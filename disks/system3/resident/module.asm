; What the extensions of GET and PUT have in common. Each defines `module_name` as a macro before,
; and puts its part of the state that module.h describes right after this file.

        include cpm.inc
        include scb.inc

console_input   equ 1
list_output     equ 5
direct_io       equ 6
console_status  equ 11
delete_file     equ 19
read_at         equ 33
write_at        equ 34
direct_bios     equ 50
call_extension  equ 60

; Their functions of call_extension
stop_input      equ 0C0h
feed_lines      equ 0C1h
stop_console    equ 0C2h
stop_printer    equ 0C3h

bios_wish       equ 0B1h                ; see the loader's bios_calls.asm
end_of_text     equ 26
record_size     equ 128
buffer_records  equ 4
buffer_size     equ buffer_records * record_size

; A redirection without [SYSTEM] holds for one command.
phase_before    equ 0                   ; the program that has set it up still runs
phase_prompt    equ 1
phase_command   equ 2
phase_always    equ 3

        org origin
        ds 6
        jp enter
next:   jp 0
        dw 0
ended:  db 0FFh                         ; until the program has filled the state in
        db 0
name:   module_name
        db 0, 0
wishes: db 0

scb_page:       db 0
phase:          db 0
echoing:        db 0
fcb:            ds 12
fcb_position:   ds 21
fcb_record:     ds 3
fcb_user:       db 0                    ; from 1
buffer:         ds buffer_size
