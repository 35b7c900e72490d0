/* Serial ports and pseudo-terminals, as far as systems differ in them. On failure errno says why.
 */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* The baud rates that a port can be set to, in rising order; 0 after the last. */
unsigned serial_rate(size_t index);
/* Every byte passes as it is, whatever the modem lines say. A `baud` of 0 leaves the rate alone. */
bool serial_make_raw(int fd, unsigned baud);

/* Returns our end of a new pseudo-terminal, which does not block, or -1. `name` gets the path of
 * its other end. */
int serial_new_pty(char *name, size_t size);
bool serial_is_pty_name(const char *path);
