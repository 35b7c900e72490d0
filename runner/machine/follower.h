/* What follows the software that a board runs, such as CP/M: it feeds commands, knows a prompt when
 * it sees one, and judges a job. The machine tells it what happens through these functions, none of
 * which may be NULL. It acts on the machine through services.h. */
#pragma once

#include "base/buffer.h"
#include "base/problem.h"
#include "machine/config.h"

typedef struct follower {
    /* With the drives open, and before the board is wired. Returns its state, or NULL. */
    void *(*open)(machine *m, problem *why);
    void (*close)(void *self);
    /* At power-on and at each reset, before the board's. */
    void (*reset)(void *self);
    /* The CPU has landed on a watched address, which may be another's. */
    void (*watch)(void *self);
    void (*disk_changed)(void *self, unsigned drive);
    /* After the last run, before the drives are stored. */
    bool (*tidy_up)(void *self, problem *why);
    /* Adds to the line that a trace has for the next instruction. */
    void (*annotate)(void *self, buffer *text);

    /* A byte for the console. Returns whether it is to be shown. */
    bool (*shows)(void *self, uint8_t byte);
    /* Whether type-ahead is to wait until the guest does, because nobody sees its output. */
    bool (*holds_keys)(const void *self);
    /* The guest waits for a key, and none of machine_type's is left. */
    void (*waits_for_key)(void *self);
    /* At a prompt, the end of input is no failure. */
    bool (*is_at_prompt)(const void *self);
    /* Both end the run, though the second may reset the machine instead. `cause` goes on from the
     * subject, as in "has halted". */
    void (*input_is_over)(void *self, const char *cause);
    void (*is_stuck)(void *self, const char *cause);
} follower;
