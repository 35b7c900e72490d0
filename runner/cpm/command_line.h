/* How the CCP reads a command, where that would surprise the author of a job. */
#pragma once

#include "cpm/guest.h"

enum {
    COMMAND_LINE_SHIELDED = '_' | 0x80
};

/* Whether it would pass over the command without a word, although that is no comment. */
bool command_line_is_ignored(const char *command);

/* The CCP ends a name at an underscore. This sets bit 7 in those of the program's name, and of any
 * word that is the name of a file before its type, so that the CCP takes them for letters. Returns
 * whether there were any. */
bool command_line_shield(const guest *g, char *command);
/* Clears that bit again, in so many bytes of the guest's memory. */
void command_line_unshield(z80 *cpu, uint16_t address, unsigned size);
