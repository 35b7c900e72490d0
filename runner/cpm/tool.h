/* The program that runs, as far as it is a known one: what it needs of its files, and whether it
 * has failed. Period tools set no exit status, so that is told from what they print and do. */
#pragma once

#include "cpm/known_programs.h"
#include "machine/machine.h"

typedef struct tool {
    uint32_t loaded_end; /* of the records that were last read in a row to 100h */
    bool awaits_chain;   /* a program has read them, and may jump there */

    known_rules known;             /* also of the programs that it has chained to */
    struct tool_pattern *patterns; /* one for each rule, compiled when it is first needed */
    char *raw, *temporary;

    bool has_succeeded;
    bool has_asked_version;
    bool has_read;
    bool has_read_job, has_erased_job;
} tool;

enum {
    TOOL_START = 0x100
};

void tool_free(tool *t);

/* The CCP starts a program, whose name is as in an FCB. */
void tool_starts(machine *m, const uint8_t *name);
/* The CPU has come to TOOL_START. */
void tool_chains(machine *m);
void tool_ends(machine *m);

/* Call before each file call on drive `number`. Returns whether it is one that aborts a job. */
bool tool_follow_file_call(machine *m, uint8_t function, uint16_t fcb, unsigned number);
/* `text` has no line end. */
void tool_check_line(machine *m, const char *text);
