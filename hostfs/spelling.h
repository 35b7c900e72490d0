/* Letter case: the guest knows none, and a new host file takes that of its neighbours. */
#pragma once

#include "hostfs/state.h"

/* Programs replace a file by erasing or renaming it and making it anew. It keeps its spelling. */
void spelling_remember(const entry *e);
const char *spelling_choose(hostfs *fs, const folder *f, const uint8_t name[CPM_NAME_SIZE],
                            char host[CPM_NAME_HOST_SIZE]);
