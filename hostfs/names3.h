/* CP/M 3's functions that work on names. Each returns the function's result. */
#pragma once

#include "hostfs/state.h"

uint8_t names3_delete(hostfs *fs, hostfs_call *call);
uint8_t names3_rename(hostfs *fs, hostfs_call *call);
uint8_t names3_set_attributes(hostfs *fs, hostfs_call *call);
uint8_t names3_compute_size(hostfs *fs, hostfs_call *call);
uint8_t names3_truncate(hostfs *fs, hostfs_call *call);
