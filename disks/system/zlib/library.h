/* Writes a library. One of the type IRL starts with Digital Research's index:
 *
 *   a record    the place of the first module in the file: extent and record
 *   the index   for each entry: its module's extent, record and byte, counted from the first
 *               module, its name, and FEh. An entry without a name ends it. */
#pragma once

#include "members.h"

void library_write(const file *named, const member *first);
