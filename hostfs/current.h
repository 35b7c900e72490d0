/* Moves the record at which an FCB stands, as every version of CP/M does. */
#pragma once

#include "hostfs/state.h"

/* The results of the functions that read and write. */
enum {
    DONE = 0,
    NO_RECORD = 1,
    DISK_FULL = 2,
    CANNOT_CLOSE = 3,
    NO_EXTENT = 4,
    CANNOT_EXTEND = 5,
    OUT_OF_RANGE = 6,
};

/* `e` may be NULL, for a file that is gone. Neither moves the FCB on. */
uint8_t current_read(hostfs *fs, hostfs_call *call, entry *e);
uint8_t current_write(hostfs *fs, hostfs_call *call, entry *e);
