/* Gives the guest its commands, follows what becomes of them, and decides the exit status. */
#pragma once

#include "base/cpm_name.h"
#include "cpm/job_config.h"
#include "cpm/mishap.h"
#include "cpm/tool.h"
#include "cpm/uptime.h"

enum {
    JOB_LINE_LIMIT = 1024
};

/* What the guest is doing.
 *
 * BETWEEN -> AT_PROMPT, DEFERRING    the CCP wants a command, and the runner has none to put in
 * any but IN_PROGRAM -> IN_COMMAND   it runs one
 * IN_COMMAND -> IN_PROGRAM           which is a program
 * any -> BETWEEN                     the command has ended, or the CCP wants the next */
typedef enum job_state {
    JOB_BETWEEN,
    JOB_AT_PROMPT, /* the user types */
    JOB_DEFERRING, /* the CCP reads a line, which a resident program may supply */
    JOB_IN_COMMAND,
    JOB_IN_PROGRAM,
} job_state;

typedef enum job_mute {
    JOB_AUDIBLE,
    JOB_MUTED,             /* `run` shows no banner and no prompt */
    JOB_MUTED_TO_LINE_END, /* nor the end of the command's own line */
} job_mute;

typedef struct job {
    const job_config *config;
    const guest *guest;
    tool *tool;

    job_state state;
    size_t next_command;
    bool ran_out;        /* of commands, with no $$$.SUB left either */
    bool feeds_programs; /* after XSUB, a program that reads a line gets the next command */
    job_mute mute;

    bool holds_prompt; /* while it defers, since no command may follow */
    char prompt[sizeof "\r\nA>"];
    unsigned programs_ended;
    unsigned prompt_count, typed_count;
    char typed_command[JOB_MAX_COMMAND + 1];
    char command[JOB_MAX_COMMAND + 1];
    uint16_t return_code;
    uptime uptime;
    bool is_attended;    /* a person has seen a prompt since the last reset */
    bool has_complained; /* of something else than the command's name */
    mishap mishap;       /* the latest, until the host takes it */

    char line[JOB_LINE_LIMIT]; /* what the console has shown since the last line end or command */
    size_t line_length;
    char *failure; /* the first sign of failure; the job ends once its program has */
} job;

/* Why a CCP has refused a command, by its own codes. */
typedef enum job_ccp_failure {
    JOB_UNKNOWN,
    JOB_BAD_LOAD,
    JOB_NO_SPACE,
    JOB_NOT_RENAMED,
    JOB_NOT_DONE, /* any other built-in command of CP/M 3 */
} job_ccp_failure;

/* At each reset. The first three fields must be set. */
void job_start(job *j);
void job_free(job *j);

/* The name of the program that runs, or "the guest". */
const char *job_subject(const job *j);

/* From the watch on the system. job_next_command returns NULL if the user is to type one, or if
 * the job has ended. */
const char *job_next_command(job *j);
/* In place of that, if the console's vectors are patched. */
void job_defer_to_resident(job *j);
/* A line of CP/M 3, which may hold several commands. */
void job_line_is_read(job *j, const char *text);
void job_command_starts(job *j, const char *command);
void job_command_failed(job *j, job_ccp_failure kind);
void job_program_starts(job *j, const uint8_t name[CPM_NAME_SIZE]);
void job_program_ends(job *j);
void job_program_reads_line(job *j);
/* The command cannot go on. That ends a job, and means nothing at the prompt. */
void job_abort(job *j, const char *cause);
/* The BDOS has shown an error on a drive, and gives up or asks the user. */
void job_drive_failed(job *j, unsigned number);
void job_exit(job *j);
/* Ends the run if the job has failed. */
void job_check(job *j);

/* As their namesakes in follower.h. */
bool job_shows(job *j, uint8_t byte);
bool job_holds_keys(const job *j);
void job_waits_for_key(job *j);
void job_input_is_over(job *j, const char *cause);
void job_is_stuck(job *j, const char *cause);
/* In place of that. False unless a person is there, whom a reset will get back to the prompt. */
bool job_restart_after_halt(job *j, const char *cause);
