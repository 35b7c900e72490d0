/* CP/M 2.2's functions that work on an open FCB. Each returns the function's result. */
#pragma once

#include "hostfs/state.h"

uint8_t records_open(hostfs *fs, hostfs_call *call);
uint8_t records_make(hostfs *fs, hostfs_call *call);
uint8_t records_close(hostfs *fs, hostfs_call *call);
uint8_t records_read(hostfs *fs, hostfs_call *call);
uint8_t records_write(hostfs *fs, hostfs_call *call);
uint8_t records_read_random(hostfs *fs, hostfs_call *call);
uint8_t records_write_random(hostfs *fs, hostfs_call *call);
/* CP/M 3's too. */
uint8_t records_tell(hostfs *fs, hostfs_call *call);
