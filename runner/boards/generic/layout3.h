/* Puts CP/M 3 and its drives' tables into the banks. bios/generic/cpm3/system.asm has the map. */
#pragma once

#include "boards/generic/bank_card.h"
#include "boards/generic/layout.h"

/* Sets the banks up, which must be fresh from a reset, and has the CPU start the system cold. */
void layout3_install(layout *plan, machine *m, bank_card *banks);
/* Makes the tables anew for what is mounted now. The BDOS must have no drive selected. */
void layout3_renew_tables(layout *plan, machine *m);
void layout3_load_ccp(machine *m);
/* Tells the BDOS that a drive holds something else. */
void layout3_disk_changed(machine *m, unsigned number);
