/* The guest's side of the lines: when input reaches it, what the end of input means, and how fast
 * it may run while it waits. The calls that a profile makes are in profile.h. */
#pragma once

#include "machine/idle.h"
#include "machine/machine.h"
#include "machine/trial.h"

typedef struct lines {
    line line[LINE_COUNT];

    idle idle;
    trial *trial;            /* while a key is being tried, */
    uint8_t tried_key;       /* and that key */
    uint64_t key_kept_until; /* T-states; 0 unless the guest has just ignored it */
    bool examine_due;
    unsigned polled;  /* a bit for each line found empty since the guest last did some work */
    unsigned stalled; /* and for the one whose read has stopped the CPU */

    buffer typed;         /* the runner's own keys, which come before the console's input */
    bool key_wanted;      /* the guest is known to wait for a key, so held input may pass */
    bool end_sent;        /* this program has had its Ctrl-Z */
    uint32_t blank_reads; /* in a row, past the end of a line's input */

    uint64_t paced_until; /* T-states; the guest runs at period speed until then */
    uint64_t nap_at;
} lines;

/* Call after each stretch of CPU time. `timers` says that a chip has an event to come. */
machine_state lines_settle(machine *m, bool timers);
/* Whether the CPU may start again after the last call of lines_settle. */
machine_state lines_resume(machine *m);
/* The latest T-state count at which lines_settle is due. */
uint64_t lines_deadline(const machine *m);

/* The CPU has halted, and only an interrupt from a line can wake it. */
machine_state lines_await_interrupt(machine *m);

/* Has the runner type a line at the console when the guest next waits. */
void lines_type(machine *m, const char *text);
/* A program has started or ended: what was learned of the last one no longer holds. */
void lines_new_program(machine *m);
void lines_free(lines *all);
