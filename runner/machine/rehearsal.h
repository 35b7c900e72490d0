/* The console of a copy of the guest, which is run for a moment to see what some keys would make it
 * show. A board makes the copy, and connects it to this and to nothing else. */
#pragma once

#include "base/buffer.h"
#include "cpu/processor.h"
#include "machine/spacing.h"
#include "machine/status.h"

typedef struct rehearsal {
    const processor *cpu; /* the copy's, which the board sets */
    uint32_t clock_hz;
    const buffer *keys;
    buffer *output;

    size_t taken;
    spacing spacing;
    unsigned quiet_polls; /* since the last key or output */
    bool is_spoilt;
} rehearsal;

/* Gives `cpu`, whose memory is laid out like that of `original`, the state of that, and runs it. */
machine_rehearsal rehearsal_run(rehearsal *r, const processor *original, const processor *cpu);

/* For the copy's ports. As in services.h. */
bool rehearsal_poll(rehearsal *r);
bool rehearsal_read(rehearsal *r, uint8_t *byte);
void rehearsal_write(rehearsal *r, uint8_t byte);
/* It wants something other than the console. */
void rehearsal_spoil(rehearsal *r);
