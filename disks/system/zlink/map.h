/* Tells where things are: the map, and the symbol file. No symbol can be found afterwards. */
#pragma once

#include "writer.h"

/* Returns the symbol file, which is complete but not closed, or NULL if none is wanted. */
writer *map_write(void);
