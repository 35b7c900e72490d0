/* Starts a program of the host's under CP/M 3 in place of the CCP, as ZXCC does: with a tail that
 * nobody has touched, in memory that is otherwise all zeros. */
#pragma once

#include "cpm/config.h"
#include "cpm/job.h"

/* The CCP has just been entered for the first time. */
void direct_start(const cpm_direct *program, job *j);
/* It calls the BDOS, and the call may be ended here. */
void direct_call(job *j);
/* It has ended, and the job has the return code of CP/M 3. */
void direct_end(const cpm_direct *program, job *j);
