/* The generic machine's ports, which docs/generic.md lists. */
#pragma once

#include "machine/services.h"

enum {
    PORT_CONSOLE_STATUS,
    PORT_CONSOLE_DATA,
};

/* As a profile's `wire`. */
bool ports_wire(machine *m, problem *why);
