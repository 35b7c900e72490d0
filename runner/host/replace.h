/* The one way in which koffer gives a host file new contents as a whole.
 *
 * The contents go to a hidden draft beside the file, which is synced and then renamed into place.
 * Until then the old file is untouched, and afterwards its directory is synced.
 *
 * - A symbolic link is followed, and stays.
 * - Owner, group, permissions, ACL, extended attributes and hard links survive. Where a rename
 *   cannot keep them all, the finished draft is copied into the old file instead.
 * - A file that the user may not write is refused.
 * - Each writer has a draft of its own. One that a killed writer left goes with the next. */
#pragma once

#include <stddef.h>

#include "base/problem.h"

typedef struct replacement replacement;

enum {
    /* There is no such file yet, and one that appears meanwhile is not to be overwritten. */
    REPLACE_NOTHING = 1,
    /* One of many copies under names that a stranger chose: a symbolic link is replaced and not
     * followed, and a file that replaces no other is not synced. */
    REPLACE_EXTRACTED = 2,
};

/* Makes or replaces the file `name` in the open directory `folder`, or AT_FDCWD. A pipe, a device
 * or our own standard output is written to as it is. */
bool replace_file(int folder, const char *name, const void *data, size_t size, unsigned flags,
                  problem *why);

/* The same in steps, for a regular file. `name` must outlive the result, which is NULL on failure.
 * The draft is empty, open for reading and writing, and locked with storage_lock. */
replacement *replace_begin(int folder, const char *name, unsigned flags, problem *why);
int replace_draft(const replacement *r);
/* Sealing may well fail, and changes nothing yet. Committing takes a moment, which no signal cuts
 * short. */
bool replace_seal(replacement *r, problem *why);
bool replace_commit(replacement *r, problem *why);
/* Drops a draft that was not committed. Takes NULL. */
void replace_end(replacement *r);
