; Character devices. Each vector in the SCB has a bit for each device, from bit 15 down in the order
; of the device table. Output goes to all of them, and input comes from the first that has some.

console_bit     equ 80h         ; in a vector's high byte
printer_bit     equ 40h
serial_bit      equ 20h
tape_bit        equ 10h         ; the reader and the punch

first_console   equ console_bit*256
first_list      equ printer_bit*256
first_aux       equ tape_bit*256

; Send C.
routed_console_out:
        ld a,(scb_console_out+1)
        jp send_to_devices
list_out:
        ld a,(scb_list_out+1)
        jp send_to_devices
aux_out:
        ld a,(scb_aux_out+1)
send_to_devices:
        ld h,a
        ld a,c
        add hl,hl
        jp nc,console_passed
        out (console_data),a
console_passed:
        add hl,hl
        jp nc,printer_passed
        out (printer_data),a
printer_passed:
        add hl,hl
        jp nc,serial_passed
        out (serial_data),a
serial_passed:
        add hl,hl
        ret nc
        out (tape_data),a
        ret

; Return A = FFh if a byte waits, and then its device's bit in C; else 0.
routed_console_ready:
        ld a,(scb_console_in+1)
        jp devices_ready
aux_ready:
        ld a,(scb_aux_in+1)
devices_ready:
        ld b,a
        and console_bit
        jp z,try_serial
        ld c,a
        in a,(console_status)
        or a
        ret nz
try_serial:
        ld a,b
        and serial_bit
        jp z,try_tape
        ld c,a
        in a,(serial_status)
        or a
        ret nz
try_tape:
        ld a,b
        and tape_bit
        ret z
        ld c,a
        in a,(tape_status)
        or a
        ret

; Wait for a byte, and return it in A: Ctrl-Z if there is no device to read.
routed_console_in:
        ld a,(scb_console_in+1)
        jp read_devices
aux_in:
        ld a,(scb_aux_in+1)
read_devices:
        and console_bit+serial_bit+tape_bit
        ld c,a
        ld a,ctrl_z
        ret z
        ld a,c
        dec a
        and c
        ld b,c
        call nz,await_device    ; a single one is waited for by reading it
        ld a,c
        cp serial_bit
        jp c,tape_in
        jp z,serial_in
        in a,(console_data)
        ret
serial_in:
        in a,(serial_data)
        ret
tape_in:
        in a,(tape_data)
        ret

; Waits until one of the devices in B has a byte, and returns its bit in C.
await_device:
        ld a,b
        call devices_ready
        jp z,await_device
        ret
