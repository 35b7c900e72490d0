/* The MC 80.30 and MC 80.31 of VEB Elektronik Gera. docs/mc8030.md describes them. */
#pragma once

#include "boards/z80_board.h"

extern const machine_profile mc8030_profile;
extern const machine_profile mc8031_profile;
