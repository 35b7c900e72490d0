/* CP/M 3's functions that work on an open FCB. Each returns the function's result.
 *
 * Unlike 2.2's, they move to the next extent only when they need it, leave the FCB in its extent
 * when they cannot move, and never shorten a file. */
#pragma once

#include "hostfs/state.h"

uint8_t records3_open(hostfs *fs, hostfs_call *call);
uint8_t records3_make(hostfs *fs, hostfs_call *call);
uint8_t records3_close(hostfs *fs, hostfs_call *call);
uint8_t records3_read(hostfs *fs, hostfs_call *call);
uint8_t records3_write(hostfs *fs, hostfs_call *call);
uint8_t records3_read_random(hostfs *fs, hostfs_call *call);
uint8_t records3_write_random(hostfs *fs, hostfs_call *call);
