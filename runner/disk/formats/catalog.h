/* The formats that can be named. Definitions come from these places, and the first of a name wins:
 * the files of --diskdefs, koffer/diskdefs in the user's configuration directory, the built-in
 * ones, and the file of cpmtools. A place is read when a search first gets that far.
 * Once the files are added, threads may share a catalog. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

#include "base/problem.h"
#include "disk/formats/format.h"

typedef struct catalog catalog;

/* In the order in which names are looked for, and definitions listed. */
typedef enum catalog_origin {
    CATALOG_OPTION,
    CATALOG_USER,
    CATALOG_BUILT_IN,
    CATALOG_VENDORS, /* built in too, but many, so detection asks more of an image */
    CATALOG_CPMTOOLS,
} catalog_origin;

typedef struct catalog_entry {
    disk_format format; /* just its name, if there is a defect */
    catalog_origin origin;
    const char *source; /* the file's path, or "built-in" */
    char *defect;       /* why the definition is skipped; NULL if it is good */
} catalog_entry;

bool catalog_is_built_in(const catalog_entry *entry);

catalog *catalog_new(void);
void catalog_free(catalog *formats);

/* Reads a file in the syntax of cpmtools. */
bool catalog_add_file(catalog *formats, const char *path, problem *why);
/* The paths of those files; NULL past the last. */
const char *catalog_added_file(const catalog *formats, size_t index);

/* Finds NAME, in any letter case, or NAME:N: the Nth such disk in an image, counted from 0. */
bool catalog_find(catalog *formats, const char *name, disk_format *found, problem *why);

/* For a machine's own formats, which no file can redefine. */
bool catalog_find_built_in(const char *name, disk_format *found, problem *why);

/* Every definition that a name can reach, in the order above. The caller frees the array. */
const catalog_entry **catalog_list(catalog *formats, size_t *count, problem *why);
