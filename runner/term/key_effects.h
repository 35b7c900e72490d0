/* What a key has done, judged by the screen without it and with it. */
#pragma once

#include "term/picture.h"

typedef enum axis {
    AXIS_ACROSS,
    AXIS_DOWN,
} axis;

/* The cursor is further back. */
bool effect_steps_back(const picture *before, const picture *after);
/* The character before the cursor has gone, and the cursor has taken its place. */
bool effect_erases_back(const picture *before, const picture *after);
/* The character at the cursor has gone. */
bool effect_erases_here(const picture *before, const picture *after);
/* The text before the cursor has changed. */
bool effect_spoils_start(const picture *before, const picture *after);
/* The cursor has gone a step back, and a letter that it was beside has gone. */
bool effect_rubs_out(const picture *before, const picture *after);
/* The row that the cursor was in is the same, and so is the one that it has come to. */
bool effect_keeps_text(const picture *before, const picture *after);
/* The key has been taken for text. */
bool effect_types(const picture *before, const picture *after);
/* By how many columns the cursor has moved along its unchanged row; negative to the left. */
int effect_slide(const picture *before, const picture *after);

/* For two opposite keys: the cursor, a highlight or a figure is further on in `forth` than in
 * `back`. In a game, much else may have changed too. */
bool effect_steers(const picture *before, const picture *back, const picture *forth, axis along,
                   bool in_game);
