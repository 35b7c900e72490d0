/* Finds the codes that a full-screen program wants for the arrows, Backspace and the other editing
 * keys. Nothing that it prints gives those away, so each is tried on a copy of the machine, and the
 * one is sent that does to the screen what the key stands for. */
#pragma once

#include "term/forecast.h"
#include "term/keymap.h"

/* What has been learned of the running program. Starts zeroed. */
typedef struct key_finder {
    key_style style;       /* the last that steered it */
    const char *backspace; /* the last that erased, or NULL */
    uint64_t rests_until;  /* T-states */
} key_finder;

/* The guest's codes for a key from PRESS_UP on, as for keymap_codes. */
const char *key_finder_codes(key_finder *f, const forecaster *from,
                             const terminal_settings *settings, keypress key);
