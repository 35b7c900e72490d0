/* Writes the program from the store, in the form that was asked for. */
#pragma once

#include "writer.h"

/* Returns the file, which is complete but not closed. */
writer *output_write(void);
