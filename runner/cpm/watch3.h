/* Follows our CP/M 3: its BDOS by the addresses that it exports, and its CCP, which programs
 * overlay, by the reports that it makes. docs/cpm3.md has both. */
#pragma once

#include "cpm/redirector3.h"
#include "cpm/trace.h"
#include "cpm/vectors.h"

typedef struct watch3 {
    guest *guest;
    job *job;
    trace *trace;
    const cpm_direct *direct; /* may be NULL */
    redirector3 redirector;

    vectors vectors;
    char served_cause[200]; /* of an error on a served drive in this call, or empty */
    char fatal_error[256];  /* for which the BDOS is ending the program, or empty */
} watch3;

/* Starts to follow the system, if it is there. */
bool watch3_attach(watch3 *w);
void watch3_detach(watch3 *w);
/* The CPU has landed on a watched address. */
void watch3_landed(watch3 *w);
