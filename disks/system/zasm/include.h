/* Finds and opens the files of the source. */
#pragma once

#include "file.h"

/* The letters of more drives on which included files are sought, up to a blank or a zero. */
extern const char *include_path;

/* Tells if the file is there. If it has no type, each of `types` is tried, three characters each.
 */
bool source_find(file *named, const char *types);

/* Continue with that file, or with the one whose name is at the cursor. */
void source_open(const file *named);
void source_include(void);
