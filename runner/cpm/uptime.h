/* Function 248, which RunCPM introduced: the milliseconds since the last reset.
 *
 * For a person they are real ones, however fast the guest runs and however long it waits. For a
 * script or a build they are counted in T-states at the machine's own clock rate, so that each run
 * is the same. */
#pragma once

#include "cpm/guest.h"

typedef struct uptime {
    uint64_t ns;
    int64_t host_ns; /* both at the last call */
    uint64_t guest_ns;
} uptime;

void uptime_start(uptime *u, const guest *g);
/* Ends the BDOS call that the CPU is about to make, with the high word in DE. */
void uptime_tell(uptime *u, const guest *g, job_kind kind);
