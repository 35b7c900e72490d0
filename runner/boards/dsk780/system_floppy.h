/* The D-SK 780's system tracks: BOOT with the floppy's name, then the CCP, the BDOS and MBIOS. */
#pragma once

#include "boards/dsk780/model.h"
#include "boards/z80_board.h"

bool system_floppy_write(const dsk780_model *model, image *disk, problem *why);
/* Whether the model's cold start will get CP/M from this floppy. NULL is an empty drive. */
bool system_floppy_boots(const dsk780_model *model, image *disk, problem *why);
