/* An image, an archive or a directory that stands on the command line without --drive. */
#pragma once

#include "base/problem.h"
#include "machine/config.h"

/* Whether the word is the path of something on the host, with any options of a drive. */
bool medium_is_named(const char *word);
/* As --drive A=WORD. */
bool medium_mount(machine_config *config, const char *word, problem *why);

/* For a path where a program is wanted. False if it leads to one of the three; `why` then says how
 * to mount it. `program` is the next word, or NULL. */
bool medium_check_program(const char *path, const char *program, problem *why);
