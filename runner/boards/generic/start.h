/* How the generic machine starts: from a boot sector, or from its system ROM, which holds CP/M. */
#pragma once

#include "boards/generic/board.h"

/* As a profile's `reset` and `disk_changed`. */
bool start_reset(machine *m, problem *why);
void start_disk_changed(machine *m, unsigned drive);

/* A write to the system ROM's port. */
void start_load(machine *m, uint8_t what);
/* For a port's handler; start_again then does it, when the instruction is over. */
void start_soon(machine *m, generic_restart kind);
bool start_again(machine *m, generic_restart kind, problem *why);
