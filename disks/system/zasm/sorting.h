/* Sorts the symbols for the listing. */
#pragma once

#include "assembly/symbols.h"

/* Empties the table into a list of all its symbols in alphabetical order. */
symbol *symbols_sorted(void);
