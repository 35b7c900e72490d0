/* Functions 17 and 18, which make up directory records as they go. Each returns the result. */
#pragma once

#include "hostfs/state.h"

uint8_t search_first(hostfs *fs, hostfs_call *call);
uint8_t search_next(hostfs *fs, hostfs_call *call);
