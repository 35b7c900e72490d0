/* What the reader of known programs hands to their recognition. */
#pragma once

#include "base/buffer.h"
#include "cpm/known_programs.h"

enum {
    KNOWN_SHORTEST_SIGN = 6,
    KNOWN_SOURCES = 2,
};

struct known_programs {
    known_rule *rules; /* in the order of the files */
    size_t count, capacity;
    buffer texts[KNOWN_SOURCES]; /* which the values point into */
    size_t text_count;
};
