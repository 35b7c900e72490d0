/* The first pass: chooses the modules, and learns their sizes and symbols. */
#pragma once

#include "program.h"

/* Where the program starts, if it says so. The last module to name a start counts. */
extern symbol *start;

void survey(void);
