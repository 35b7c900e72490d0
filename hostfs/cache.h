/* Holds the files in use in memory, so that a record costs no system call. */
#pragma once

#include "hostfs/state.h"

/* Gives an entry these contents, which the cache then owns. Makes room by dropping saved files. */
void cache_put(hostfs *fs, entry *e, buffer bytes);
/* Frees an entry's contents, saved or not. */
void cache_drop(hostfs *fs, entry *e);
/* The file to save before another gets unsaved records; NULL while there is room. */
entry *cache_next_to_save(const hostfs *fs);

/* Turns a cached host file into one that lives in memory. */
bool cache_make_private(hostfs *fs, entry *e);
/* Gives a new entry in memory its contents. */
bool cache_make_empty(hostfs *fs, entry *e);
/* Gives a file in memory room for `size` bytes, and charges it for what it holds. */
bool cache_fit_private(hostfs *fs, entry *e, size_t size);
