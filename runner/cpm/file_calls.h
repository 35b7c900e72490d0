/* Serves the BDOS's file calls on the drives that have no sectors, and watches those on the others.
 */
#pragma once

#include "base/recent_names.h"
#include "cpm/program_path.h"

typedef struct file_calls {
    const guest *guest;
    tool *tool;
    bool is_direct; /* see cpm_direct */
    program_path path;
    unsigned search_drive;  /* of the last function 17 */
    recent_names converted; /* the host files that the guest has read as converted text */
} file_calls;

typedef struct file_call {
    uint8_t function;
    uint16_t fcb;
    unsigned drive;  /* from 0; it may be no drive's number */
    hostfs *files;   /* the drive's directory, or one of the path; NULL for the BDOS's own */
    bool aborts_job; /* it erases A:$$$.SUB */
} file_call;

/* Call once for each function that hostfs_serves, before it is made. */
file_call file_calls_route(file_calls *all, uint8_t function, uint16_t fcb);
/* Serves a call that has `files`, with the record at `dma`, and changes the guest's memory as a
 * BDOS would. `answer` has the result or the error, and after an error `why` has its cause. */
void file_calls_serve(file_calls *all, const file_call *call, uint16_t dma, hostfs_call *answer,
                      problem *why);
