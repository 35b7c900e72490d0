/* Turns arguments and .SUB files into the command lines of a job. */
#pragma once

#include <stddef.h>

#include "base/buffer.h"
#include "cli/machine_options.h"

/* A zeroed list is empty. */
typedef struct commands {
    char **lines;
    size_t count;
    char *source;           /* the path of the .SUB file or the program on the host, if any */
    file_set_entry program; /* from the host, if the first command runs one */
    buffer program_data;
    char program_name[sizeof "FILENAME.COM"];
} commands;

/* Adds the lines of a .SUB file, with $1 to $9 taken from `arguments`. */
bool commands_add_submit_text(commands *list, const char *text, const char *name,
                              char *const *arguments, int count, problem *why);
bool commands_add_submit_file(commands *list, const char *path, char *const *arguments, int count,
                              problem *why);

/* Adds PROGRAM ARG... as `run` takes it. A program from the host gets a drive in `config`. */
bool commands_add_program(commands *list, char *const *words, int count, machine_options *options,
                          problem *why);

/* An `apply` function for a list. */
bool commands_add_option(void *target, const char *value, problem *why);

job_config commands_job(const commands *list, job_kind kind);
void commands_free(commands *list);
