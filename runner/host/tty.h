/* The user's terminal as a device. Whatever is changed here is put back however the process ends,
 * short of SIGKILL. A signal handler must find that state, so it is the process's and no value. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

#include "base/buffer.h"

bool tty_in_foreground(void);
/* False if TERM is unset or dumb. */
bool tty_knows_codes(void);
void tty_size(int *columns, int *rows);
/* Waits until all is written. Output for a terminal that has gone is dropped. */
void tty_write(const void *bytes, size_t size);

/* From now on every key arrives at once, unechoed and with no meaning to the host. Unless
 * `transparent`, pastes are marked and LF still starts a new line. */
void tty_take(bool transparent);
void tty_release(void);

/* While a screen is up, standard error is held back so that it does not spoil the picture, and
 * `way_out` is what takes the screen down should the process die. */
void tty_screen_opened(const char *way_out);
/* Writes out what was held back. */
void tty_screen_closed(void);
/* Replaces `text` with the last line held back, if there is a new one. */
bool tty_new_error(buffer *text);
