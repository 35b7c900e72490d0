/* --trace: a line for each BDOS call or BIOS call. */
#pragma once

#include "base/reporter.h"
#include "cpm/config.h"
#include "cpu/z80/z80.h"

typedef struct trace {
    z80 *cpu;
    const cpm_config *config;
    const reporter *to;
    uint16_t bios;      /* its jump table; 0 until it is known */
    uint16_t return_to; /* of the BDOS call whose result is still to be shown; else 0 */
} trace;

/* Each does nothing unless its kind of trace is on. */
void trace_bios_found(trace *t, uint16_t table);
void trace_bdos_call(trace *t);
/* The CPU has landed on a watched address, or the runner has ended a call. */
void trace_landed(trace *t);
