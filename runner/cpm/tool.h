/* The program that runs, as far as it is a known one: what it needs of its files, and whether it
 * has failed. Period tools set no exit status, so that is told from what they print and do. */
#pragma once

#include "cpm/guest.h"
#include "cpm/known_programs.h"
#include "cpm/program.h"

typedef struct tool {
    const guest *guest;
    const known_programs *programs; /* may be NULL */

    bool runs;
    cpm_program program;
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

void tool_free(tool *t);

/* A loader has put so many records at 100h. Without this, that is told from the reads. */
void tool_has_loaded(tool *t, unsigned records);
/* The CCP starts a program, whose name is as in an FCB. */
void tool_starts(tool *t, const uint8_t *name);
/* The CPU has come to GUEST_PROGRAM. */
void tool_chains(tool *t);
void tool_ends(tool *t);

/* Call before each file call on drive `number`. Returns whether it is one that aborts a job. */
bool tool_follow_file_call(tool *t, uint8_t function, uint16_t fcb, unsigned number);

/* Someone at the keyboard of an editor with a compiler mends an error, and goes on. */
bool tool_is_interactive(const tool *t);
/* These two return false, and the cause, if the program has failed. `text` has no line end. */
bool tool_check_line(tool *t, const char *text, problem *why);
bool tool_check_end(const tool *t, const char *command, problem *why);
