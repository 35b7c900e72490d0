/* The latest commands of one user, in as little memory as their text takes. */
#pragma once

#include <stdbool.h>

#include "base/buffer.h"

enum {
    HISTORY_COMMANDS = 200
};

/* Zeroed, but for its limit, it is empty. */
typedef struct history {
    size_t limit; /* in bytes */
    buffer text;  /* the commands, the oldest first, each with a zero behind it */
    size_t count;
} history;

/* False if the command is left out: it is blank, repeats the latest, or cannot be typed again. */
bool history_add(history *h, const char *command, size_t length);
/* `age` is from 1, for the latest, to `count`. */
const char *history_get(const history *h, size_t age);
/* Empties it. */
void history_free(history *h);
