/* Fails the call in hand with a BDOS error, and names the cause. Each function then returns false.
 */
#pragma once

#include "hostfs/state.h"

bool refusal_errno(hostfs *fs, const char *verb, const char *path);
bool refusal_read_only(hostfs *fs, const entry *e);
bool refusal_exists(hostfs *fs, const entry *e);

/* Fails unless the guest may change the file's data. */
bool refusal_check_file(hostfs *fs, const entry *e);
/* Fails if the drive is mounted read-only, or `is_protected`. */
bool refusal_check_drive(hostfs *fs, bool is_protected);
/* Fails if the name has a wildcard. */
bool refusal_check_name(hostfs *fs, const uint8_t name[CPM_NAME_SIZE]);
