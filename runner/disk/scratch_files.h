/* The files of an image whose writes stay in memory. */
#pragma once

#include "disk/files/filesystem.h"

/* Those of `fs`, which is on `disk`, that `original` does not hold as they are. That is the same
 * image without the writes. The caller frees the array. */
filesystem_file *scratch_files_changed(filesystem *fs, image *disk, image *original, size_t *count);

/* As filesystem_write, but it spares a read-only file, and the files stay as they were even if the
 * scratch space runs out. */
bool scratch_files_write(image *disk, const filesystem_file *file, const uint8_t *data,
                         problem *why);
