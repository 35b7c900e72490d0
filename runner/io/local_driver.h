/* Drives the console of term/local.h on a loop: reads its keyboard, keeps its deadlines, and takes
 * the signals of job control and of the window's size. */
#pragma once

#include <uv.h>

#include "term/local.h"

typedef struct local_driver local_driver;

/* NULL on failure. */
local_driver *local_driver_open(uv_loop_t *loop, machine *m, const local_config *config,
                                problem *why);
/* Restores the terminal. Takes NULL. */
void local_driver_close(local_driver *d);

/* Call after each machine_run. */
void local_driver_update(local_driver *d, machine_state state);
local *local_driver_console(local_driver *d);
