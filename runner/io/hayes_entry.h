/* Finds the command lines in what a Hayes modem is sent: from AT to the carriage return, or A/. */
#pragma once

#include "io/hayes_profile.h"

/* BEFORE_A -> AFTER_A -> AFTER_AT, and from either back */
typedef enum hayes_entry_state {
    HAYES_BEFORE_A,
    HAYES_AFTER_A,
    HAYES_AFTER_AT,
} hayes_entry_state;

typedef struct hayes_entry {
    hayes_entry_state state;
    char typed[HAYES_LINE_SIZE];
    size_t size;                /* it counts on when there is no more room */
    char line[HAYES_LINE_SIZE]; /* the last whole one */
} hayes_entry;

typedef enum hayes_entered {
    HAYES_NOTHING_YET,
    HAYES_LINE,
    HAYES_LINE_TOO_LONG,
} hayes_entered;

/* `key` has no parity bit. */
hayes_entered hayes_entry_take(hayes_entry *e, const hayes_profile *p, uint8_t key);
