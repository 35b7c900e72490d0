; The boot sector of a generic system disk. The BIOS's drive tables depend on what is mounted, so
; the system comes from the machine's system ROM rather than from the tracks that follow.
; The build sets start_with to load_all or load_cpm3.

        include "ports.inc"

        org origin

        ld a,start_with
        out (system_loader),a
        di                      ; not a generic machine
        halt
