/* Gives the host's file the length that a CP/M 3 program sets, to the byte. */
#pragma once

#include "hostfs/state.h"

/* `count` is the number of bytes that the last record holds; 0 for all. As on a disk, the file may
 * be read-only. */
bool length_set_count(hostfs *fs, entry *e, uint8_t count);
/* Keeps so many whole records, of those that the file has. */
bool length_truncate(hostfs *fs, entry *e, unsigned records);
