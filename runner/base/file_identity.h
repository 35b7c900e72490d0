/* Tells whether two names mean one file, however they are spelled. */
#pragma once

#include <stdbool.h>
#include <sys/stat.h>

/* Whether these are the facts of one file, of whatever kind. */
bool file_identity_equal(const struct stat *a, const struct stat *b);

/* Whether `name`, in the open directory `folder` or AT_FDCWD, is the open file. */
bool file_identity_holds(int folder, const char *name, int descriptor);

/* Whether both paths are one regular file, or would be once it is made. Devices and pipes can be
 * shared, so they are never the same. */
bool file_identity_same(const char *one, const char *other);

/* Whether both paths lead to one directory that exists. */
bool file_identity_same_folder(const char *one, const char *other);
