/* CP/M 2.2's functions that work on names. Each returns the function's result. */
#pragma once

#include "hostfs/state.h"

/* Stops at the first file that is read-only. */
uint8_t names_delete(hostfs *fs, hostfs_call *call);
uint8_t names_rename(hostfs *fs, hostfs_call *call);
uint8_t names_set_attributes(hostfs *fs, hostfs_call *call);
uint8_t names_compute_size(hostfs *fs, hostfs_call *call);
