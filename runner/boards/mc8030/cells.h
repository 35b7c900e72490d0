/* Reads the MC 80.30's bitmap as 80 x 25 characters, for a terminal that has no pixels. */
#pragma once

#include "chips/vis2a.h"
#include "machine/display.h"

/* A cell that matches a glyph of the ROM, plain or inverse, is that character. Any other is a
 * Braille pattern. */
void cells_show(const vis2a *card, display *out);
