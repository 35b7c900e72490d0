/* One-line hints for a person at the prompt who expects another system. */
#pragma once

#include "cpm/mishap.h"
#include "machine/machine.h"

/* Both return a line to be freed, or NULL if there is nothing to say. Only a local user is told of
 * the menu and of the host's files. */
char *hints_explain(machine *m, const mishap *what, bool is_local);
char *hints_way_out(machine *m, bool is_local);
