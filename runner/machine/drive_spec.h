/* What the user asked to have in a drive: the text of a --drive option, parsed. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "base/problem.h"

enum {
    DRIVE_COUNT = 16,
    DRIVE_DEFAULT_PAD = 0x1A
};

typedef enum drive_access {
    DRIVE_ACCESS_DEFAULT,
    DRIVE_ACCESS_READ_ONLY,
    DRIVE_ACCESS_READ_WRITE,
    DRIVE_ACCESS_SCRATCH,
} drive_access;

/* These two are hostfs_text and hostfs_case. No option names the last value of either. */
typedef enum drive_text {
    DRIVE_TEXT_AUTO,
    DRIVE_TEXT_RAW,
    DRIVE_TEXT_UNIX,
    DRIVE_TEXT_SOURCES,
} drive_text;

typedef enum drive_case {
    DRIVE_CASE_AUTO,
    DRIVE_CASE_LOWER,
    DRIVE_CASE_UPPER,
    DRIVE_CASE_ONLY_LOWER,
} drive_case;

/* A zeroed spec leaves the drive to its default. */
typedef struct drive_spec {
    char *path;   /* owned; "none" empties the drive */
    char *format; /* owned; NULL to detect it */
    drive_access access;
    drive_text text;
    drive_case letter_case;
    char *raw; /* owned; patterns with blanks between them, or NULL */
    uint8_t pad;
    bool for_directory; /* text=, pad=, raw= or case= was given */
    char *member;       /* owned; of an archive, or NULL */
    bool files;         /* an archive is no wrapper */
    bool stays_packed;
    bool may_be_missing; /* a directory that is not there is an empty one, and read-only */
    bool is_runcpms;     /* a directory has each user in a folder, as RunCPM has */
} drive_spec;

/* Parses X=PATH[,OPTION]... and sets `drive`, 0 for A:. */
bool drive_spec_parse(const char *text, unsigned *drive, drive_spec *spec, problem *why);
/* Whether it names something that the host has. */
bool drive_spec_is_file(const drive_spec *spec);
void drive_spec_free(drive_spec *spec);
