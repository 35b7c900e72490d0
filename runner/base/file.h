/* Host files and their paths, with every error reported. host/replace.h writes a whole file. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <sys/types.h>

#include "base/buffer.h"
#include "base/problem.h"

/* Adds a file, or what comes through a pipe, to `out`. Past `limit` it fails with errno EFBIG. */
bool file_read(const char *path, size_t limit, buffer *out, problem *why);

/* These go on after short writes and signals. On failure errno says why. */
bool file_write_all(int descriptor, const void *data, size_t size);
bool file_write_at(int descriptor, const void *data, size_t size, off_t at);

/* Makes the directories that are missing before the last slash of a path. On failure errno says
 * why. */
bool file_make_folders(const char *path, mode_t mode);

/* The length of a path up to its last slash, and with it. */
size_t file_folder_length(const char *path);
/* What follows that. */
const char *file_last_name(const char *path);
/* The path of the file that writing to `name` would reach, which need not exist. `folder` is an
 * open directory, or AT_FDCWD. Release it with free(). */
char *file_follow_links(int folder, const char *name);
