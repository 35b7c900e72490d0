/* The DURAG D-SK 780 and its models. docs/dsk780.md describes them. */
#pragma once

#include "boards/z80_board.h"

enum {
    DSK780_PROFILE_COUNT = 5
};

/* dsk780, which is the -22, and then dsk780-10, -20, -21 and -22. */
extern const machine_profile dsk780_profiles[DSK780_PROFILE_COUNT];
