/* Takes over the BDOS calls that the guest's BDOS cannot answer: those for drives that have no
 * sectors, and the runner's own functions. */
#pragma once

#include "machine/machine.h"

/* The CPU is about to enter the BDOS. Either ends the call, or leaves it to the BDOS. */
void redirector_call(machine *m, uint8_t function, uint16_t argument);
