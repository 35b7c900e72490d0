/* The files that a scratch drive holds in memory, as whole files for the runner. A search that the
 * guest has begun is not disturbed. */
#pragma once

#include "base/buffer.h"
#include "base/cpm_name.h"
#include "hostfs/hostfs.h"

typedef void private_files_callback(void *context, uint8_t user, const uint8_t name[CPM_NAME_SIZE],
                                    size_t size);

/* By user and name. */
void private_files_list(const hostfs *fs, private_files_callback *each, void *context);
/* NULL if there is no such file. Valid until the drive is next called. */
const buffer *private_files_find(const hostfs *fs, uint8_t user, const uint8_t name[CPM_NAME_SIZE]);

/* Whether the drive's options leave a text of this name unconverted. */
bool private_files_are_raw(const hostfs *fs, const uint8_t name[CPM_NAME_SIZE]);
/* For user 0, in place of any file of that name, which a failure leaves as it was. `why` names no
 * path of the host's. */
bool private_files_put(hostfs *fs, const uint8_t name[CPM_NAME_SIZE], const buffer *bytes,
                       problem *why);
