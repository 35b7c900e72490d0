/* What koffers leave on a host file for each other: a lock, and extended attributes. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* Locks a byte that no guest's file has, until the descriptor is closed. False if another has it;
 * true also where the file system has no locks. */
bool file_marks_take_turn(int descriptor);

/* False if the file system keeps no such attributes. */
bool file_marks_set(const char *path, const char *name, const void *value, size_t size);
/* False unless the file has the attribute, and with exactly this size. */
bool file_marks_get(const char *path, const char *name, void *value, size_t size);
