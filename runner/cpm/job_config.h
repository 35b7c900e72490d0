/* What a machine is to do once it has booted. */
#pragma once

#include <regex.h>
#include <stdbool.h>
#include <stddef.h>

enum {
    JOB_MAX_COMMAND = 127
};

typedef enum job_kind {
    JOB_BOOT,  /* the console types the commands */
    JOB_RUN,   /* the commands run with no banner and no prompt */
    JOB_BUILD, /* each command is shown behind its prompt */
} job_kind;

typedef struct job_config {
    job_kind kind;
    const char *const *commands;
    size_t command_count;
    const regex_t *fail_on; /* a console line that matches one of these fails the job */
    size_t fail_on_count;
    bool ignore_tool_messages; /* leave the table of known failure messages out */
} job_config;

enum {
    JOB_FIRST_FAILURE_CODE = 0xFF00 /* of the return codes of function 108 */
};
