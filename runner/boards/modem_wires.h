/* DTR and DCD between a board and the modem on its serial line. */
#pragma once

#include "machine/services.h"

void modem_wires_set_dtr(machine *m, bool is_on);
/* The guest looks at DCD alone, and may be waiting for it. */
bool modem_wires_poll_dcd(machine *m);
