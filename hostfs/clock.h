/* What a drive's owner tells it of the time, for hostfs reads no clock itself. */
#pragma once

#include <stdint.h>

enum {
    HOSTFS_CLOCK_SECOND = 1000000000,
};

typedef struct hostfs_clock {
    /* Nanoseconds since 1970, by the clock that dates the host's files. With NULL a file's date
     * never proves it unchanged, so it is read anew whenever it is opened. */
    int64_t (*now)(void);
    /* Turns seconds since 1970 into local time. NULL for a run that must be reproducible: dates
     * are then in UTC, and none is later than `latest`. */
    int64_t (*to_local)(int64_t seconds);
    int64_t latest;
} hostfs_clock;
