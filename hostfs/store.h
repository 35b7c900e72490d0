/* Gives the host what the guest has written, and nothing else: another drive or another koffer may
 * be writing other records of the same file. */
#pragma once

#include "hostfs/state.h"

/* Writes the records that the host lacks. After a failure they are still unsaved. */
bool store_unsaved(hostfs *fs, entry *e);
/* The same, and cuts the host's file to `size`. The caller cuts what is cached. */
bool store_shorter(hostfs *fs, entry *e, uint32_t size);
/* Saves a file that the guest has finished with, and decides whether it is stored as text. */
bool store_settle(hostfs *fs, entry *e);
