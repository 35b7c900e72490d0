/* The generic machine: 64 KB of RAM, byte streams on ports, and a disk card for 16 drives. Its
 * ports are those of z80pack's cpmsim; bios/generic/ports.inc lists them. */
#pragma once

#include "boards/z80_board.h"

extern const machine_profile generic_profile;
