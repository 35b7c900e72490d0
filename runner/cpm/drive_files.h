/* The files on a drive of either kind, for the runner's own use. */
#pragma once

#include "base/buffer.h"
#include "hostfs/hostfs.h"

struct drive;

enum {
    CPM_CURRENT_DRIVE = -1
};

typedef void drive_files_callback(void *context, const char *name);

/* Calls `each` with NAME.TYP for a user's files, in name order. */
void drive_files_list(const struct drive *d, uint8_t user, drive_files_callback *each,
                      void *context);

bool drive_files_has(const struct drive *d, uint8_t user, const uint8_t fcb[HOSTFS_FCB_SIZE]);

/* Adds as much of a file to `out` as can be read. Its name is as in an FCB. */
void drive_files_read(const struct drive *d, uint8_t user, const uint8_t *name, buffer *out);

/* Erases every user's files that match a name as in an FCB, where the drive allows it. */
bool drive_files_erase(const struct drive *d, const char *pattern, problem *why);
