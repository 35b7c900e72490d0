/* When a host file was made, read and written. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

/* In seconds since 1970. */
typedef struct file_dates {
    int64_t made; /* as `written`, if the file system does not know it */
    int64_t read;
    int64_t written;
} file_dates;

/* Follows links. On failure errno says why. */
bool file_dates_get(const char *path, file_dates *dates);
