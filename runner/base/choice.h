/* One word out of a list, as an option or a definition names it. */
#pragma once

enum {
    CHOICE_NONE = -1
};

/* The index of `text` in `words`, which ends with NULL, in any letter case; or CHOICE_NONE. */
int choice_find(const char *const *words, const char *text);
