/* The files on a drive of either kind, for the runner's own use. */
#pragma once

#include "machine/drives.h"

typedef void drive_files_callback(void *context, const char *name);

/* Calls `each` with NAME.TYP for a user's files, in name order. */
void drive_files_list(const drive *d, uint8_t user, drive_files_callback *each, void *context);

bool drive_files_has(const drive *d, uint8_t user, const uint8_t fcb[HOSTFS_FCB_SIZE]);

/* Erases every user's $$$.SUB, where the drive allows it. */
bool drive_files_erase_jobs(const drive *d, problem *why);
