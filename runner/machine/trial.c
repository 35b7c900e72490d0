#include "machine/trial.h"

#include <stdlib.h>

#include "base/memory.h"

enum {
    CONTROL_POLLS = 32,
    SLACK_POLLS = 4,  /* taking the key may cost a poll, or add some */
    TRACE_BYTES = 24, /* the key kept for later, and leftovers below the stack */
};

struct trial {
    unsigned polls;
    snapshot start, without_key;
};

trial *trial_new(const processor *cpu) {
    trial *t = memory_zeroed(1, sizeof *t);
    snapshot_take(&t->start, cpu);
    return t;
}

void trial_free(trial *t) {
    if (t == NULL)
        return;
    snapshot_free(&t->start);
    snapshot_free(&t->without_key);
    free(t);
}

trial_step trial_poll(trial *t, const processor *cpu) {
    if (++t->polls < CONTROL_POLLS)
        return TRIAL_GO_ON;
    if (t->polls == CONTROL_POLLS) {
        snapshot_take(&t->without_key, cpu);
        snapshot_restore(&t->start, cpu);
        return TRIAL_OFFER_KEY;
    }
    if (t->polls >= 2 * CONTROL_POLLS - SLACK_POLLS &&
        snapshot_same_registers(&t->without_key, cpu) &&
        snapshot_changed_bytes(&t->without_key, cpu, TRACE_BYTES) <= TRACE_BYTES) {
        snapshot_restore(&t->without_key, cpu);
        return TRIAL_KEY_IGNORED;
    }
    return t->polls < 2 * CONTROL_POLLS + SLACK_POLLS ? TRIAL_GO_ON : TRIAL_KEY_MATTERED;
}
