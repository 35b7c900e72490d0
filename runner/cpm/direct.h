/* Starts a program of the host's under CP/M 3 in place of the CCP, as ZXCC does: with a tail that
 * nobody has touched, in memory that is otherwise all zeros. */
#pragma once

#include "cpm/config.h"
#include "cpm/job.h"

/* The CCP has just been entered for the first time. */
void direct_start(const cpm_direct *program, job *j);
/* The program is about to read a line. Its input may have CR LF between them. */
void direct_reads_line(const guest *g);
