/* Runs hot guest code as host code, and keeps the translations true to memory. */
#pragma once

#include "cpu/z80/core.h"

enum {
    TRANSLATOR_CACHE_SIZE = 4 << 20
};

/* Gives the view its translator. False if the host has no backend, or refuses executable memory. A
 * full cache is emptied. */
bool translator_start(z80_view *view, size_t cache_size);
void translator_free(translator *t);

/* Runs for at most `cycles` and at least one instruction, interpreting what is cold. No interrupt
 * may be waiting to be taken, unless `cycles` is 1. Stops after a refused store. Never returns
 * Z80_EXIT_INTERPRET. */
z80_exit translator_run(translator *t, uint64_t cycles);

/* Like z80_interpret for one instruction, but translates it if it can, however cold. */
z80_exit translator_step(translator *t);
