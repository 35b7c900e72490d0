/* The disk that a directory pretends to be: 8 MB in blocks of 2K, or 64 MB under CP/M 3. A file
 * gets its block numbers when a program first asks, and keeps them while they suffice. */
#pragma once

#include "hostfs/state.h"

enum {
    LAYOUT_BLOCKS = 4096,
    LAYOUT_BLOCKS3 = 32768,
    LAYOUT_ENTRY_SIZE = 32,
};

/* Writes the directory entry of one extent. */
void layout_describe(hostfs *fs, entry *e, unsigned user, unsigned extent,
                     uint8_t out[LAYOUT_ENTRY_SIZE]);
