/* The generic machine: RAM with banks, byte streams on ports, a clock, and a disk card for 16
 * drives. Its ports are those of z80pack's cpmsim; docs/generic.md lists them. */
#pragma once

#include "boards/z80_board.h"

extern const machine_profile generic_profile;

/* Has one of its system disks start CP/M 3. */
bool generic_boot_cpm3(image *disk, problem *why);
