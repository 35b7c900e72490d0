#include "machine/rehearsal.h"

#include "machine/line.h"
#include "machine/snapshot.h"

enum {
    LONGEST_MS = 400, /* of the guest's time: some frames of a slow game */
    QUIET_POLLS = 400,
};

static bool has_keys(const rehearsal *r) {
    return r->taken < r->keys->size;
}

machine_rehearsal rehearsal_run(rehearsal *r, const processor *original, const processor *cpu) {
    snapshot state = {0};
    snapshot_take(&state, original);
    snapshot_restore(&state, cpu);
    snapshot_free(&state);
    r->cpu = cpu;
    uint64_t ms = LONGEST_MS + r->keys->size * SPACING_MS;
    processor_stop stop = cpu->kind->run(cpu->core, *cpu->cycles + ms * r->clock_hz / 1000);
    if (r->is_spoilt || has_keys(r) || stop == PROCESSOR_WATCH)
        return REHEARSAL_FAILED;
    return stop == PROCESSOR_DEADLINE && r->output->size > 0 ? REHEARSAL_GOES_ON : REHEARSAL_WAITS;
}

bool rehearsal_poll(rehearsal *r) {
    if (has_keys(r))
        return *r->cpu->cycles >= r->spacing.next_at;
    if (++r->quiet_polls >= QUIET_POLLS)
        processor_yield(r->cpu);
    return false;
}

bool rehearsal_read(rehearsal *r, uint8_t *byte) {
    if (!has_keys(r))
        return false;
    *byte = r->keys->data[r->taken++];
    spacing_note_taken(&r->spacing, *byte, *r->cpu->cycles, r->clock_hz);
    return true;
}

void rehearsal_write(rehearsal *r, uint8_t byte) {
    r->quiet_polls = 0;
    buffer_add_byte(r->output, byte);
    if (r->output->size >= LINE_HIGH_WATER)
        rehearsal_spoil(r);
}

void rehearsal_spoil(rehearsal *r) {
    r->is_spoilt = true;
    processor_yield(r->cpu);
}
