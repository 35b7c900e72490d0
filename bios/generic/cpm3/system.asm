; CP/M 3 for the generic machine, BDOS and BIOS, as the top of bank 0 holds it:
;
;   up to `work`    the drives' headers and tables, which the machine lays out
;   `work`          buffers and stacks
;   `origin`        the banked parts
;   FC00h           common memory: the BDOS's entry, the SCB, and in the last page the BIOS

        include "bios/generic/ports.inc"
        include "bdos/cpm3/defs.inc"

        public bios3_origin, bios3_tables_end, bios3_common, bios3_boot

common_base     equ 0fc00h
bios            equ 0ff00h
work            equ origin-800h

bios3_origin    equ origin
bios3_tables_end equ work
bios3_common    equ common_base
bios3_boot      equ bios

        include "bdos/cpm3/work.inc"

        org origin

        include "bdos/cpm3/banked.asm"
        include "boot.asm"
        include "entries.asm"
        include "devices.asm"
        include "drives.asm"
        include "bios/generic/disk.asm"
        include "memory.asm"
        include "clock.asm"

        if $ > common_base
        .error The banked parts reach into common memory: lower the origin.
        endif
        ds common_base-$

        include "bdos/cpm3/resident.asm"
        include "common_data.asm"
        include "bdos/cpm3/scb.asm"
        include "resident.asm"
