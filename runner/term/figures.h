/* Sees figures move: a program jumps to a place, blanks a few characters that are no number, and
 * jumps away. A word that blinks stays in its place, and a plot goes on where the cursor is. */
#pragma once

#include "term/action.h"

/* Starts zeroed. */
typedef struct figures {
    unsigned printed;        /* since the last jump */
    uint16_t blanked;        /* the last such place, as in ACTION_MOVE */
    uint16_t blanked_before; /* as it was at that jump */
} figures;

/* Call before the action is applied to `screen`. True if a figure has just been wiped off. */
bool figures_follow(figures *f, const picture *screen, action a);
