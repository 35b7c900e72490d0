/* Gives each area its address. */
#pragma once

#include "program.h"

enum {
    PROGRAM_START = 0x100,
    JUMP = 0xC3,
    JUMP_SIZE = 3,
};

/* The first and the last address of the program, with the jump to its start if it has one. */
extern uint16_t lowest, highest;
extern bool has_jump;
extern uint16_t lowest_area; /* `lowest` without that jump and the gap behind it */

/* Where the code and the data end. */
extern uint16_t code_end, data_end;

void layout(void);

/* Both fail if `checked` overlaps: the other area; any other of code, data or COMMON. */
void check_pair(const module *in, const area *checked, const module *owner, const area *other);
void check_apart(const module *in, const area *checked);
