/* Runs hot guest code as host code, and keeps the translations true to memory. */
#pragma once

#include "cpu/z80/core.h"

enum {
    TRANSLATOR_CACHE_SIZE = 4 << 20
};

/* NULL if the host has no backend, or refuses executable memory. A full cache is emptied. */
translator *translator_new(z80_core *core, size_t cache_size);
void translator_free(translator *t);

/* Runs for at most `cycles` and at least one instruction, interpreting what is cold. No interrupt
 * may be waiting to be taken, unless `cycles` is 1. Never returns Z80_EXIT_INTERPRET. */
z80_exit translator_run(translator *t, uint64_t cycles);

/* Like z80_interpret for one instruction, but translates it if it can, however cold. */
z80_exit translator_step(translator *t);

/* The guest stores to a byte marked Z80_MARK_CODE. */
void translator_note_store(translator *t, uint16_t address, bool changed);

/* Drops the translations that hold the address. */
void translator_drop(translator *t, uint16_t address);

z80_statistics translator_statistics(const translator *t);
