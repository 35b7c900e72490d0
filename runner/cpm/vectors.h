/* The jumps of page zero and the BIOS, through which programs go round our BDOS: to feed the
 * console, or to reach a disk's sectors. */
#pragma once

#include "machine/machine.h"

enum {
    VECTORS_TO_CONSOLE = 5
};

typedef struct vectors {
    uint16_t to_console[VECTORS_TO_CONSOLE]; /* where they led when the system was found */
    uint16_t select_disk;
    bool has_advised;  /* on a directory's lack of sectors */
    unsigned refusals; /* of directories, since our BDOS was last called */
} vectors;

/* Call when the system is found. */
void vectors_note(machine *m);
/* Whether a resident program stands between the CCP and the console. */
bool vectors_are_patched(const machine *m);
/* The CPU has come to `select_disk`. */
void vectors_disk_selected(machine *m);
