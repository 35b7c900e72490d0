/* Looks at input without taking it, so that what the guest never asks for is left for the next
 * process that reads the same file, pipe or socket. */
#pragma once

#include <stddef.h>
#include <stdint.h>

/* How many bytes to read, from 1 to `size`, so as not to pass the next LF. Overwrites `room`. */
size_t peek_line_size(int fd, uint8_t *room, size_t size);
