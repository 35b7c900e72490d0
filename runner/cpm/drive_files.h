/* The files on a drive of either kind, for the runner's own use. */
#pragma once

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

/* Erases every user's $$$.SUB, where the drive allows it. */
bool drive_files_erase_jobs(const struct drive *d, problem *why);
