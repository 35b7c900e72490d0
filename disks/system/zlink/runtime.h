/* Programs that share memory with Microsoft's BRUN or RUNCOB. The compiler names a text file,
 * BCLOAD or COBLOC, with two lines: the origin, and the drive of the run-time system. */
#pragma once

#include "program.h"

enum {
    MOVER_SIZE = 26
};

/* What that file says; 0 for another kind of program. */
extern uint16_t runtime_origin;
extern char runtime_drive;

/* In the first pass: takes the current item, a REL_ORIGIN_FILE. */
void runtime_read_origin(module *in);

/* Such a COM file leaves the gap below the origin out. Its first record moves the rest into place,
 * and tells CHAIN how to do so. If this is one, raises `lowest` and returns the start of that
 * record. */
const void *runtime_mover(void);
