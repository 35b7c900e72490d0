/* The files of a `koffer disk` command, whether an image or an archive holds them. */
#pragma once

#include "cli/disk_commands.h"

/* As filesystem_list and filesystem_read. */
filesystem_file *disk_list(const disk_call *call, size_t *count);
bool disk_read(const disk_call *call, const filesystem_file *file, buffer *out, problem *why);
