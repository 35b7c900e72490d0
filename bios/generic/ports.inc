; The generic machine's ports. A status port reads FFh when its device is ready.

console_status  equ 0
console_data    equ 1
printer_status  equ 2
printer_data    equ 3
tape_status     equ 4           ; the reader and the punch
tape_data       equ 5
serial_status   equ 6
serial_data     equ 7

disk_drive      equ 10
disk_track      equ 11
disk_sector     equ 12          ; from 1
disk_command    equ 13
disk_status     equ 14          ; 0: good
disk_dma_low    equ 15
disk_dma_high   equ 16
disk_sector_high equ 17
disk_track_high equ 18

disk_read       equ 0
disk_write      equ 1
drive_count     equ 16

; A write loads the CCP and the BDOS from the machine's system ROM. With load_all it also lays out
; the BIOS and its drive tables anew, and starts it cold.
system_loader   equ 19
load_system     equ 0
load_all        equ 1
load_cpm3       equ 2           ; the same, and with CP/M 3 whatever --os says

bank_select     equ 21
clock_field     equ 25          ; 0 second, 1 minute, 2 hour, all BCD; 3 and 4 the day
clock_value     equ 26

; The address of an order, high byte last: from, to, a count of bytes, and the two banks.
mover_low       equ 29
mover_high      equ 30
