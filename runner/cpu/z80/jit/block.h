/* A block is a stretch of guest code that is translated as a whole. It is entered at its start,
 * runs on past conditional jumps and calls, and keeps the jumps that stay within it. */
#pragma once

#include "cpu/z80/jit/decoder.h"
#include "cpu/z80/jit/history.h"

enum {
    JIT_BLOCK_INSTRUCTIONS = 64,
    JIT_BLOCK_BYTES = 200,
    /* No way through a block takes this long without a look at the clock, and translated code
     * runs only while this much time is left. So it never passes a deadline. */
    JIT_BLOCK_CYCLES = 600,
    JIT_OUTSIDE = -1,
};

static_assert(Z80_COST(JIT_BLOCK_CYCLES, 0) < INT32_MAX / 2, "costs within a block fit in 32 bits");

typedef struct jit_step {
    jit_instruction in;
    uint16_t live_before, live_after; /* the flags, and WZ, that something may yet read */
    int destination;                  /* the step that it jumps to, or JIT_OUTSIDE */
    bool is_destination;
    bool often_taken;
    bool returns_here; /* a call whose return may skip the dispatcher */
} jit_step;

typedef struct jit_block {
    uint16_t start;
    uint8_t size; /* the bytes that it depends on, which never wrap */
    int count;
    jit_step steps[JIT_BLOCK_INSTRUCTIONS];
    z80_exit sequel; /* who runs the instruction after the last; Z80_EXIT_PLAIN for anyone */
} jit_block;

/* Plans a block of at most `limit` instructions; of none, if the first cannot be translated. */
void jit_plan_block(const z80_view *view, const jit_history *history, uint16_t start, int limit,
                    jit_block *block);
