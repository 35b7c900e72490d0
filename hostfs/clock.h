/* What a drive's owner tells it of the time, for hostfs reads no clock itself. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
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

static inline bool hostfs_clock_is_fixed(const hostfs_clock *clock) {
    return clock->to_local == NULL;
}

/* Seconds since 1970, in UTC; `latest` if the clock does not run. */
static inline int64_t hostfs_clock_seconds(const hostfs_clock *clock) {
    bool runs = clock->now != NULL && !hostfs_clock_is_fixed(clock);
    return runs ? clock->now() / HOSTFS_CLOCK_SECOND : clock->latest;
}
