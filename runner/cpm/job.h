/* Gives the guest its commands, follows what becomes of them, and decides the exit status. */
#pragma once

#include "base/cpm_name.h"
#include "base/recent_names.h"
#include "machine/machine.h"

enum {
    JOB_LINE_LIMIT = 1024
};

typedef enum job_mute {
    JOB_AUDIBLE,
    JOB_MUTED,             /* `run` shows no banner and no prompt */
    JOB_MUTED_TO_LINE_END, /* nor the end of the command's own line */
} job_mute;

typedef struct job {
    size_t next_command;
    bool ran_out;        /* of commands, with no $$$.SUB left either */
    bool feeds_programs; /* after XSUB, a program that reads a line gets the next command */
    job_mute mute;

    bool at_prompt;
    bool defers;       /* the CCP is reading a line, which a resident program may supply */
    bool holds_prompt; /* meanwhile, since no command may follow */
    char prompt[sizeof "\r\nA>"];
    bool in_command;
    bool in_program;
    unsigned programs_ended;
    unsigned typed_count;
    char typed_command[JOB_MAX_COMMAND + 1];
    char command[JOB_MAX_COMMAND + 1];
    char program[CPM_NAME_SHOWN_SIZE];
    uint16_t return_code;

    char line[JOB_LINE_LIMIT]; /* what the console has shown since the last line end */
    size_t line_length;
    bool in_mid_line; /* of what was shown; `line` also starts anew with each command */
    recent_names converted;
    char *failure; /* the first sign of failure; the job ends once its program has */
} job;

/* The codes of the CCP's ccp_failed. */
typedef enum job_ccp_failure {
    JOB_UNKNOWN,
    JOB_BAD_LOAD,
    JOB_NO_SPACE,
    JOB_NOT_RENAMED
} job_ccp_failure;

void job_start(machine *m);
void job_free(job *j);

/* From the watch on the system. job_next_command returns NULL if the user is to type one, or if
 * the job has ended. */
const char *job_next_command(machine *m);
/* In place of that, if the console's vectors are patched. */
void job_defer_to_resident(machine *m);
void job_command_starts(machine *m, const char *command);
void job_command_failed(machine *m, job_ccp_failure kind);
void job_program_starts(machine *m, const uint8_t name[CPM_NAME_SIZE]);
void job_program_ends(machine *m);
void job_program_reads_line(machine *m);
void job_fail(machine *m, const char *format, ...) __attribute__((format(printf, 2, 3)));
void job_exit(machine *m);
/* Ends the run if the job has failed. */
void job_check(machine *m);

/* From the lines. job_console_output returns whether the byte is to be shown. */
bool job_console_output(machine *m, uint8_t byte);
void job_waits_for_key(machine *m);
void job_out_of_input(machine *m, const char *line_name);
void job_halted(machine *m);
