/* --trace: a line for each BDOS call or BIOS call, and names for the line of each instruction. */
#pragma once

#include "base/reporter.h"
#include "cpm/symbols.h"

/* BETWEEN -> RUNNING  a program comes to its start
 * RUNNING -> LEFT     it returns or boots, and the CCP may take its place
 * any -> BETWEEN      the CCP has made itself known */
typedef enum trace_program {
    TRACE_BETWEEN,
    TRACE_RUNNING,
    TRACE_LEFT,
} trace_program;

typedef struct trace {
    const guest *guest;
    const cpm_config *config;
    const reporter *to;
    uint16_t bios;      /* its jump table; 0 until it is known */
    uint16_t return_to; /* of the BDOS call whose result is still to be shown; else 0 */

    symbols_place opened; /* the file that was opened last */
    trace_program program;
    symbols names;
    unsigned bank; /* the program's, and where its memory ends */
    uint16_t top;
    uint16_t exits[2]; /* the warm boot, and the return to the CCP */
} trace;

void trace_free(trace *t);

/* Each does nothing unless its kind of trace is on. */
void trace_bios_found(trace *t, uint16_t table);
void trace_bdos_call(trace *t);
/* The CPU has landed on a watched address, or the runner has ended a call. */
void trace_landed(trace *t);

/* Before each traced instruction: appends the names that the running program's SYM file has for its
 * address and for its operand. */
void trace_add_names(trace *t, bool in_program, buffer *text);
