/* Takes over the calls that our BDOS of CP/M 2.2 cannot answer: those for drives that have no
 * sectors, and the runner's own functions. */
#pragma once

#include "cpm/file_calls.h"

typedef struct redirector22 {
    const guest *guest;
    job *job;
    file_calls *files;
    uint16_t tables; /* where the BIOS has room to describe a directory, or 0 */
} redirector22;

/* The BDOS's errors, by their own numbers. */
typedef enum bdos22_error {
    BDOS22_BAD_SECTOR,
    BDOS22_SELECT,
    BDOS22_READ_ONLY,
    BDOS22_FILE_READ_ONLY,
} bdos22_error;

typedef enum redirection {
    REDIRECTION_NONE, /* the call is left to the BDOS */
    REDIRECTION_RETURNED,
    REDIRECTION_FAILED, /* the BDOS is to raise the error in A, for the drive in E */
} redirection;

/* The CPU is about to enter the BDOS. After a failure, `why` has the cause. */
redirection redirector22_call(const redirector22 *r, problem *why);
