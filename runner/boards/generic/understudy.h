/* A copy of the generic machine's CPU and memory for a rehearsal, with no device but the console.
 */
#pragma once

#include "boards/z80_board.h"

/* For the profile. */
machine_rehearsal understudy_rehearse(machine *m, rehearsal *r);
