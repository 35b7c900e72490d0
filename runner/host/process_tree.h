/* Signals a process and all its descendants. A process group would be simpler, but a command in a
 * group of its own could no longer use the terminal, as ssh and less do. */
#pragma once

#include <sys/types.h>

void process_tree_signal(pid_t root, int number);
