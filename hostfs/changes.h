/* Makes, erases and renames files and sets their attributes, on the host or in memory. */
#pragma once

#include "hostfs/state.h"

/* Makes an empty file, or empties the one of that name. */
entry *changes_make(hostfs *fs, unsigned user, const uint8_t name[CPM_NAME_SIZE]);
bool changes_erase(hostfs *fs, entry *e);
/* Refuses a name that is taken. */
bool changes_rename(hostfs *fs, entry *e, const uint8_t name[CPM_NAME_SIZE]);
bool changes_set_attributes(hostfs *fs, entry *e, uint16_t attributes);
