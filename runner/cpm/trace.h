/* --trace: a line for each BDOS call, BIOS call or instruction. */
#pragma once

#include "machine/machine.h"

typedef struct trace {
    uint16_t bios;      /* its jump table; 0 until it is known */
    uint16_t return_to; /* of the BDOS call whose result is still to be shown; else 0 */
} trace;

/* Each does nothing unless its kind of trace is on. */
void trace_bios_found(machine *m, uint16_t table);
void trace_bdos_call(machine *m);
void trace_watch(machine *m);

void trace_instruction(machine *m);
