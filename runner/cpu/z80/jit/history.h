/* What has been seen of each guest address: how often it was reached, and how often the program
 * has stored into its translated code. */
#pragma once

#include "cpu/z80/z80.h"

typedef struct jit_history {
    uint8_t heat[Z80_MEMORY_SIZE];
    struct {
        uint16_t epoch; /* of the last store */
        uint8_t score;  /* of the stores in that epoch */
    } stores[Z80_MEMORY_SIZE];
} jit_history;

/* Notes a store at T-state `now`. Returns whether the byte is unsettled now. */
bool jit_note_store(jit_history *history, uint16_t address, bool changed, uint64_t now);

/* Whether a translation should not depend on the byte. That wears off, since another program may
 * have taken the place. */
bool jit_is_unsettled(const jit_history *history, uint16_t address, uint64_t now);
