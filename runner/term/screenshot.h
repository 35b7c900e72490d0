/* Saves what the console shows, as text or as a PNG image. */
#pragma once

#include "base/problem.h"
#include "machine/machine.h"
#include "term/terminal.h"

/* Refuses a name that ends in neither .txt nor .png. */
bool screenshot_check_name(const char *path, problem *why);

/* Saves the machine's own screen if that is the console or shows anything, and else the screen of
 * `console`. */
bool screenshot_save(const char *path, machine *m, terminal *console, problem *why);
