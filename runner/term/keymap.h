/* The codes that a guest gets for the keys that are no characters. */
#pragma once

#include "term/decoder.h"
#include "term/keys.h"
#include "term/settings.h"

/* For a key from PRESS_UP on but Backspace; NULL if it has none. `auto` counts as WordStar's. */
const char *keymap_codes(key_style keys, const decoder *screen, keypress key);
/* As far as the settings and the program's use of the screen tell. */
const char *keymap_backspace(const terminal_settings *settings, const decoder *screen);
