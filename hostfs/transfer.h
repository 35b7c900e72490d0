/* Brings a file's bytes from the host into the cache, and converts text on the way. */
#pragma once

#include "hostfs/state.h"

/* Sets the size that the guest sees, reading no more than it must. Returns an obstacle, or NULL. */
const char *transfer_measure(hostfs *fs, entry *e);
/* Does nothing if the file is cached. */
bool transfer_load(hostfs *fs, entry *e);
/* The same into `bytes`, beside what the cache holds. What `is_guests` is not converted. */
bool transfer_fetch(hostfs *fs, entry *e, bool is_guests, buffer *bytes);
