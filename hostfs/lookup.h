/* Finds the files that the guest can see. Names and patterns are folded. */
#pragma once

#include "hostfs/state.h"

/* Looks at the host file anew. False if it is no file for the guest, or NULL. */
bool lookup_is_visible(hostfs *fs, entry *e);

/* The first file that matches and is not before `from`, which may be NULL; or NULL. */
entry *lookup_from(hostfs *fs, folder *f, const uint8_t pattern[CPM_NAME_SIZE],
                   const uint8_t *from);
/* The `from` with which to go on after a file. */
void lookup_name_after(const entry *e, uint8_t next[CPM_NAME_SIZE]);
/* The first file that matches, after a refresh. If that is none, says what was left out. */
entry *lookup_first(hostfs *fs, unsigned user, const uint8_t pattern[CPM_NAME_SIZE]);
/* As lookup_first for a name without wildcards, but takes a cached file without asking the host. */
entry *lookup_in_use(hostfs *fs, unsigned user, const uint8_t name[CPM_NAME_SIZE]);

/* Says once why an entry is left out, if it is. */
void lookup_explain(hostfs *fs, entry *e);
