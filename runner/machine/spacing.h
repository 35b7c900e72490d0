/* Keeps a person's keys as far apart as fast fingers would. Programs drop a key that is already
 * there while they echo the one before. Escape sequences, such as a terminal's answers, come in one
 * piece. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum {
    SPACING_MS = 20
};

/* Starts zeroed. */
typedef struct spacing {
    uint64_t next_at; /* the T-state from which the guest may see the next key */
    bool in_sequence;
} spacing;

void spacing_note_taken(spacing *s, uint8_t byte, uint64_t now, uint32_t clock_hz);
