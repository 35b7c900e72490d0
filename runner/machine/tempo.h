/* Finds out whether a program times itself, as a game does, and so needs the speed that it was
 * written for. Such a program looks at the keyboard, and unasked shows frame after frame, with a
 * delay loop between them, with figures that move, or without end. */
#pragma once

#include "machine/footprint.h"
#include "machine/heeding.h"

/* FREE -> TIMED   some frames in a row with no key between
 * FREE -> OWING   a long delay on a screen, which has run at full speed so far
 * OWING -> TIMED  the CPU has stood still for as long, or a key has come
 * TIMED -> FREE   neither a delay nor a moving figure for a while; work on a disk or another line;
 *                 a key, unless the frames are lively; the guest is blocked; the program ends
 * FREE -> WAITING  it has long been polling in a slow loop, and would answer a key
 * WAITING -> FREE  it takes a key, or does anything else */
typedef enum tempo_state {
    TEMPO_FREE,
    TEMPO_OWING,
    TEMPO_TIMED,
    TEMPO_WAITING,
} tempo_state;

/* All times are in T-states. Starts zeroed, but for the first four. */
typedef struct tempo {
    const processor *cpu;
    uint32_t clock_hz;
    rehearser *rehearse;
    void *context;

    tempo_state state;
    bool has_screen; /* the program has addressed the cursor */
    bool is_game;    /* it has shown many lively frames, so its other delays are meant too */
    bool has_polled; /* since `last_poll` */
    bool has_jumped; /* with the cursor, since it last began anew */
    bool has_shown;  /* anything, since the last delay */
    bool was_asked;  /* whether it would answer a key, during this slow loop */
    bool has_tried_keys, heeds_keys;
    unsigned frames, addresses;
    uint64_t last_poll;             /* 0 if none since it last began anew */
    uint64_t first_sign, last_sign; /* of timing, with no long gap between */
    uint64_t last_frame, frame_length;
    uint64_t last_lively; /* of the frames that came fast, or moved a figure */

    footprint *probe; /* while the CPU is followed step by step */
    uint64_t probe_at;
    unsigned misses;  /* probes in a row that found work */
    bool found_delay; /* the last one did */
} tempo;

void tempo_free(tempo *t);

/* Forgets all signs of timing so far. */
void tempo_start_anew(tempo *t);
void tempo_note_new_program(tempo *t);
void tempo_note_key(tempo *t);
void tempo_note_output(tempo *t);
void tempo_note_address(tempo *t);
void tempo_note_moving_figure(tempo *t);
/* For a slow loop that polls and changes little. */
void tempo_note_slow_loop(tempo *t);

/* Call before the guest can see a key that has come. */
void tempo_stop_owing(tempo *t);

/* Call before each stretch of CPU time, while somebody watches. Returns the latest time at which
 * that is to end. While it is OWING, the CPU is not to run, and only its time passes. */
uint64_t tempo_advance(tempo *t);
