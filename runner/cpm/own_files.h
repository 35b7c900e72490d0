/* What a stranger has made on a machine's private drives, and files that the stranger brings. No
 * other file of a drive can be had from here, and no message names a path of the host's. */
#pragma once

#include "base/cpm_name.h"
#include "machine/machine.h"

typedef struct own_file {
    unsigned drive;
    uint8_t user;
    uint8_t name[CPM_NAME_SIZE];
} own_file;

typedef void own_files_callback(void *context, const own_file *file, size_t size);

bool own_files_drive_is_private(machine *m, unsigned number);
/* The files that are new or changed, by drive, user and name. */
void own_files_list(machine *m, own_files_callback *each, void *context);
/* A text comes without what fills its last record. */
bool own_files_get(machine *m, const own_file *file, buffer *out, problem *why);

/* The guest's BDOS keeps its own account of an image, which can be reset only at the prompt. */
bool own_files_can_put_now(machine *m, unsigned drive);
/* For user 0 of a private drive. The host's text becomes CP/M's, as in a directory. */
bool own_files_put(machine *m, const own_file *file, const buffer *bytes, problem *why);
