/* The commands of the user's earlier runs: the lines of $XDG_STATE_HOME/koffer/history, or else of
 * ~/.local/state/koffer/history.
 *
 * Each command is appended in one write, and a file that has grown becomes history.old. Nothing is
 * rewritten, so any number of koffers can share it, and none waits for another. */
#pragma once

#include "base/problem.h"
#include "term/history.h"

/* Adds what can be read to `h`. */
void history_file_load(history *h);
/* With no home directory it does nothing. */
bool history_file_append(const char *command, problem *why);
