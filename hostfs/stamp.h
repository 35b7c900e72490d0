/* What tells that a host file or directory has changed. A zeroed stamp is of nothing. */
#pragma once

#include <stdbool.h>
#include <stdint.h>
#include <sys/stat.h>

#include "hostfs/clock.h"

typedef struct stamp {
    uint64_t inode;
    int64_t size;
    int64_t changed; /* in nanoseconds */
} stamp;

stamp stamp_of(const struct stat *status);
bool stamp_equals(stamp a, stamp b);
/* The host's clock for files moves in ticks. True while another change could get the same time. */
bool stamp_is_fresh(stamp s, const hostfs_clock *clock);
