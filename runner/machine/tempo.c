#include "machine/tempo.h"

#include <stdlib.h>

enum {
    FRAMES_IN_A_ROW = 4,
    FRAMES_OF_A_GAME = 20,
    ENDLESS_ADDRESSES = 20000, /* ten for each place on the screen */
    PROBE_EVERY_MS = 20,
    DOUBLINGS_ON_SCREEN = 4, /* of that, so that following a long computation costs little */
    DOUBLINGS_IN_STREAM = 8,
    LONGEST_GAP_MS = 700, /* between two signs of timing */
    LIVELY_FRAME_MS = 250,
    LONG_DELAY_MS = 4000, /* longer than an editor shows its title */
};

static uint64_t now(const tempo *t) {
    return *t->cpu->cycles;
}

static uint64_t t_states(const tempo *t, unsigned ms) {
    return (uint64_t)t->clock_hz / 1000 * ms;
}

static bool is_brief(const tempo *t, uint64_t frame_length) {
    return frame_length <= t_states(t, LIVELY_FRAME_MS);
}

void tempo_free(tempo *t) {
    free(t->probe);
    t->probe = NULL;
}

static void forget_signs(tempo *t) {
    t->state = TEMPO_FREE;
    t->frames = 0;
    t->first_sign = 0;
}

static bool looks_at_keys(const tempo *t) {
    return t->has_polled || t->last_poll != 0;
}

void tempo_start_anew(tempo *t) {
    t->has_jumped = false;
    if (!looks_at_keys(t))
        return;
    tempo_free(t);
    forget_signs(t);
    t->has_polled = t->was_asked = false;
    t->misses = t->addresses = 0;
    t->last_poll = 0;
    t->probe_at = now(t) + t_states(t, PROBE_EVERY_MS);
}

void tempo_note_new_program(tempo *t) {
    tempo_start_anew(t);
    t->has_screen = t->is_game = t->has_tried_keys = false;
}

/* What a key brings about was asked for, and so is no animation. Only a game under way goes on
 * regardless; an editor that blinks its cursor while it waits is to work fast. */
void tempo_note_key(tempo *t) {
    t->has_tried_keys &= t->heeds_keys;
    if (t->state != TEMPO_TIMED || t->last_lively == 0 ||
        now(t) - t->last_lively > t_states(t, LONGEST_GAP_MS))
        tempo_start_anew(t);
}

static void end_probe(tempo *t, footprint_verdict verdict) {
    tempo_free(t);
    unsigned most = t->has_screen ? DOUBLINGS_ON_SCREEN : DOUBLINGS_IN_STREAM;
    if (t->state == TEMPO_TIMED)
        t->misses = 0;
    else if (verdict != FOOTPRINT_DELAY)
        t->misses = t->misses < most ? t->misses + 1 : most;
    else /* a long delay needs no close look */
        t->misses = t->found_delay && !is_brief(t, now(t) - t->last_frame) ? most : 0;
    t->found_delay = verdict == FOOTPRINT_DELAY;
    t->probe_at = now(t) + (t_states(t, PROBE_EVERY_MS) << t->misses);
}

void tempo_note_output(tempo *t) {
    if (t->probe != NULL) /* a loop that prints is no delay */
        end_probe(t, FOOTPRINT_WORK);
    t->has_shown = true;
    t->was_asked = false;
    if (t->state == TEMPO_WAITING)
        forget_signs(t);
}

/* BASIC looks for a break while it computes, but answers no other key. */
void tempo_note_slow_loop(tempo *t) {
    if (t->was_asked)
        return;
    t->was_asked = true;
    if (t->state == TEMPO_FREE && heeding_would_answer(t->rehearse, t->context)) {
        tempo_free(t);
        t->state = TEMPO_WAITING;
    }
}

/* Where the signs are weak, this tells a game from work that shows its progress. */
static bool is_playable(tempo *t) {
    if (!t->has_tried_keys)
        t->heeds_keys = heeding_would_change(t->rehearse, t->context);
    t->has_tried_keys = true;
    return t->heeds_keys;
}

/* Line by line, a computation may look like a delay. But its results mostly come slowly. */
static void count_frame(tempo *t) {
    uint64_t length = now(t) - t->last_frame;
    bool is_lively = is_brief(t, length) && is_brief(t, t->frame_length);
    t->frames = t->has_jumped || is_lively ? t->frames + 1 : 1;
    if (is_lively)
        t->last_lively = now(t);
    t->frame_length = length;
    t->last_frame = now(t);
    t->has_shown = false;
}

/* A benchmark has long loops too, but polls only when it prints. */
static bool waits_in_delay(const tempo *t) {
    return t->has_screen && now(t) - t->first_sign >= t_states(t, LONG_DELAY_MS) &&
           t->last_poll > t->last_frame;
}

static void note_sign(tempo *t) {
    if (t->first_sign == 0)
        t->first_sign = now(t);
    t->last_sign = now(t);
    if (t->has_shown)
        count_frame(t);
    bool animates = t->frames >= FRAMES_IN_A_ROW && (t->has_jumped || is_playable(t));
    if (animates || t->is_game)
        t->state = TEMPO_TIMED;
    else if (t->state == TEMPO_FREE && waits_in_delay(t))
        t->state = TEMPO_OWING;
    t->is_game |= t->has_jumped && t->frames >= FRAMES_OF_A_GAME && t->last_lively == now(t);
}

void tempo_note_moving_figure(tempo *t) {
    if (!looks_at_keys(t))
        return;
    note_sign(t);
    t->last_lively = now(t);
}

void tempo_note_address(tempo *t) {
    t->has_screen = t->has_jumped = true;
    if (t->addresses < ENDLESS_ADDRESSES)
        t->addresses += looks_at_keys(t);
    else if (is_playable(t))
        tempo_note_moving_figure(t);
}

/* Work may pause for a slow terminal now and then, so it takes two probes in a row to slow down. */
static void continue_probe(tempo *t) {
    footprint_verdict verdict = footprint_step(t->probe, t->cpu);
    if (verdict == FOOTPRINT_DELAY && (t->found_delay || t->state == TEMPO_TIMED))
        note_sign(t);
    if (verdict != FOOTPRINT_OPEN)
        end_probe(t, verdict);
}

void tempo_stop_owing(tempo *t) {
    if (t->state != TEMPO_OWING)
        return;
    t->state = TEMPO_TIMED;
    t->last_sign = now(t);
}

uint64_t tempo_advance(tempo *t) {
    uint64_t paid_at = t->last_sign + t_states(t, LONG_DELAY_MS);
    if (t->state == TEMPO_OWING && now(t) < paid_at)
        return paid_at;
    tempo_stop_owing(t);
    if (t->has_polled)
        t->last_poll = now(t);
    t->has_polled = false;
    if (t->last_poll == 0 || t->state == TEMPO_WAITING)
        return UINT64_MAX;
    if (now(t) - t->last_sign > t_states(t, LONGEST_GAP_MS))
        forget_signs(t);
    if (t->probe == NULL && now(t) >= t->probe_at)
        t->probe = footprint_new();
    if (t->probe != NULL)
        continue_probe(t);
    return t->probe != NULL ? now(t) + 1 : t->probe_at;
}
