/* Serves what our BDOS of CP/M 3 hands over for the drives that have no sectors. docs/cpm3.md has
 * the contract. */
#pragma once

#include "cpm/file_calls.h"

typedef struct redirector3 {
    const guest *guest;
    file_calls *files;
    file_call routed; /* the file call that the BDOS is making */
} redirector3;

/* CP/M 3's errors, as it returns them in H. */
typedef enum bdos3_error {
    BDOS3_NO_ERROR,
    BDOS3_DISK_IO,
    BDOS3_READ_ONLY_DISK,
    BDOS3_READ_ONLY_FILE,
    BDOS3_INVALID_DRIVE,
    BDOS3_PASSWORD = 7,
    BDOS3_FILE_EXISTS,
    BDOS3_WILDCARD,
} bdos3_error;

typedef struct redirector3_answer {
    uint16_t result;
    bdos3_error error;
} redirector3_answer;

/* Call as each function that hostfs_serves3 begins. Returns whether a directory of the path is to
 * serve it, of which the BDOS knows nothing. */
bool redirector3_route(redirector3 *r, uint8_t function, uint16_t fcb);

/* Carries out a function for drive `number`. After an error, `why` has its cause. */
redirector3_answer redirector3_serve(const redirector3 *r, uint8_t function, unsigned number,
                                     problem *why);

/* Call as function 48 begins, which the BDOS keeps to itself. Ends it if a directory fails. */
void redirector3_flush(const redirector3 *r);
