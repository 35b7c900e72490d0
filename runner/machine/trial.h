/* Finds out whether a key matters to a guest that polls in a slow loop, by running the next few
 * polls twice: without the key, and then with it. If both runs come to the same state, the guest
 * has only checked for a break, and is put back as if it had never seen the key. */
#pragma once

#include "machine/snapshot.h"

typedef struct trial trial;

typedef enum trial_step {
    TRIAL_GO_ON,
    TRIAL_OFFER_KEY, /* the first run is over, and the CPU is back at the start */
    TRIAL_KEY_IGNORED,
    TRIAL_KEY_MATTERED,
} trial_step;

/* Free it at the latest when the guest does anything but poll and take the key. */
trial *trial_new(const processor *cpu);
/* Takes NULL. */
void trial_free(trial *t);
/* Call after each poll that found nothing, with the CPU stopped. */
trial_step trial_poll(trial *t, const processor *cpu);
