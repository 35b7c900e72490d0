/* Paths on the host among a command's arguments, as in `koffer run ZASM src/hi.mac`. */
#pragma once

#include "base/buffer.h"
#include "cli/machine_options.h"

/* The highest drive below P: that has nothing in it; 0 if there is none. */
unsigned host_paths_free_drive(const machine_options *options);

/* Adds an argument to `out`, with each path in it as DRIVE:NAME. Its directory is mounted, unless
 * it is already. What only looks like a path, such as MAIN/N/E, stays as it is. */
bool host_paths_translate(const char *argument, machine_options *options, buffer *out,
                          problem *why);
