/* Finds and reads the program that ZXCC's command line names. */
#pragma once

#include "base/buffer.h"
#include "base/problem.h"
#include "cpm/config.h"

/* Looks in the current directory, and then in `programs`, which ends in a slash. The caller frees
 * the path. NULL if there is none. */
char *zxcc_program_find(const char *word, const char *programs);
/* Sets the code and the name of `program`. The code is kept in `bytes`. */
bool zxcc_program_read(const char *path, buffer *bytes, cpm_direct *program, problem *why);
