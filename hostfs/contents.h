/* Reads and changes a file's records in the cache. Loads the file first if need be, and sees that
 * not too much stays unsaved. */
#pragma once

#include "hostfs/state.h"

bool contents_read(hostfs *fs, entry *e, unsigned record, uint8_t data[RECORD_SIZE]);
bool contents_write(hostfs *fs, entry *e, unsigned record, const uint8_t data[RECORD_SIZE]);
bool contents_shorten(hostfs *fs, entry *e, uint32_t size);
/* Turns a host file into one that lives in memory. */
bool contents_make_private(hostfs *fs, entry *e);

/* Treats the file of this name in the directory `place` as closed, and drops it. */
bool contents_let_go(hostfs *fs, const uint8_t name[CPM_NAME_SIZE], const char *place);
/* Saves every file. */
bool contents_store(hostfs *fs);
/* The same, and drops those that are saved. */
bool contents_flush(hostfs *fs);
