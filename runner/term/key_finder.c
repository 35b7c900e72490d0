#include "term/key_finder.h"

#include <stdlib.h>

#include "base/memory.h"
#include "term/key_effects.h"

enum {
    MOST_TYPED_AHEAD = 16, /* behind more keys than this, what was learned has to do */
    SEARCHES_A_SECOND = 3, /* in a game, where each try runs for its whole time */
};

/* A search for one key's codes. */
typedef struct search {
    const forecaster *from;
    bool in_game;
    forecast before, after, opposite;
} search;

typedef bool effect(const picture *before, const picture *after);

static bool has_effect(search *s, const char *codes, effect *wanted) {
    return codes != NULL && forecast_make(s->from, codes, &s->after) &&
           wanted(&s->before.picture, &s->after.picture);
}

static const char *first_with_effect(search *s, const char *const *candidates, size_t count,
                                     effect *wanted) {
    for (size_t index = 0; index < count; index++) {
        if (has_effect(s, candidates[index], wanted))
            return candidates[index];
    }
    return NULL;
}

/* A space at the end of a line goes unseen, and so may the joining of two lines. Some programs have
 * no such key, and need a step back and an erasure. */
static const char *find_backspace(search *s, const char *likeliest) {
    const char *const single[] = {likeliest, "\x7f", "\b"};
    static const char *const pairs[] = {"\x13\x07", "\b\x07", "\b\x7f", "\x13\x18"};
    const char *found = first_with_effect(s, single, COUNT_OF(single), effect_erases_back);
    if (found == NULL)
        found = first_with_effect(s, pairs, COUNT_OF(pairs), effect_erases_back);
    if (found == NULL)
        found = first_with_effect(s, single, COUNT_OF(single), effect_steps_back);
    return found != NULL ? found : likeliest;
}

/* At the end of a line none erases, and the usual code may be Backspace or delete the line. */
static const char *find_delete(search *s, const char *usual) {
    const char *const candidates[] = {usual, "\x7f", "\x07", "\x04", "\x18", "\033[3~"};
    const char *found = first_with_effect(s, candidates, COUNT_OF(candidates), effect_erases_here);
    if (found != NULL)
        return found;
    return has_effect(s, usual, effect_spoils_start) ? NULL : usual;
}

/* A key that pauses a game leaves its figures behind, but does not steer them. */
static bool steers_along(search *s, key_style keys, axis along) {
    keypress back = along == AXIS_DOWN ? PRESS_UP : PRESS_LEFT;
    keypress forth = along == AXIS_DOWN ? PRESS_DOWN : PRESS_RIGHT;
    return forecast_make(s->from, keymap_codes(keys, s->from->decoder, back), &s->opposite) &&
           forecast_make(s->from, keymap_codes(keys, s->from->decoder, forth), &s->after) &&
           (!s->in_game || s->opposite.ending == s->after.ending) &&
           effect_steers(&s->before.picture, &s->opposite.picture, &s->after.picture, along,
                         s->in_game);
}

static bool steers(search *s, key_style keys) {
    return steers_along(s, keys, AXIS_ACROSS) || steers_along(s, keys, AXIS_DOWN);
}

/* Returns whether one was found. */
static bool find_style(search *s, key_style *keys) {
    if (*keys != KEY_STYLE_AUTO && steers(s, *keys))
        return true;
    for (key_style other = KEY_STYLE_WORDSTAR; other < KEY_STYLE_COUNT; other++) {
        if (other != *keys && steers(s, other)) {
            *keys = other;
            return true;
        }
    }
    return false;
}

static bool keeps_row(const picture *before, const picture *after) {
    return picture_rows_equal(before, before->cursor_row, after, before->cursor_row);
}

/* WordStar's keys may scroll a long line sideways, and so are taken on trust if they do anything.
 */
static bool acts_as_command(const picture *before, const picture *after) {
    bool moves =
        after->cursor_row == before->cursor_row && after->cursor_column != before->cursor_column;
    return (moves || !keeps_row(before, after)) && !effect_types(before, after);
}

/* The control key that goes furthest along the row, and not beyond its text. */
static const char *find_slide(search *s, key_style keys, const char *usual, int direction) {
    static const char *const controls[] = {"\x11S", "\x11\x44", "\x01", "\x02", "\x05", "\x06",
                                           "\x07",  "\x0b",     "\x0c", "\x0e", "\x0f", "\x11",
                                           "\x12",  "\x14",     "\x15", "\x16", "\x17", "\x18",
                                           "\x19",  "\x1a",     "\x1c", "\x1d", "\x1e", "\x1f"};
    if (keys <= KEY_STYLE_WORDSTAR && has_effect(s, usual, acts_as_command))
        return usual;
    bool is_harmless = usual != NULL && (!forecast_make(s->from, usual, &s->after) ||
                                         effect_keeps_text(&s->before.picture, &s->after.picture));
    const char *best = is_harmless ? usual : NULL;
    int furthest = 0;
    for (size_t index = 0; index < COUNT_OF(controls); index++) {
        if (!forecast_make(s->from, controls[index], &s->after))
            continue;
        const picture *p = &s->after.picture;
        int way = direction * effect_slide(&s->before.picture, p);
        if (way > furthest &&
            (direction < 0 || p->cells[p->cursor_row][p->cursor_column - 1].code != ' ')) {
            furthest = way;
            best = controls[index];
        }
    }
    return best;
}

static bool takes_step(search *s, const char *codes, keypress arrow) {
    if (!forecast_make(s->from, codes, &s->after))
        return false;
    const picture *before = &s->before.picture, *after = &s->after.picture;
    axis along = arrow == PRESS_UP || arrow == PRESS_DOWN ? AXIS_DOWN : AXIS_ACROSS;
    if (arrow == PRESS_UP || arrow == PRESS_LEFT)
        return effect_steers(before, after, before, along, false);
    return effect_steers(before, before, after, along, false);
}

/* A program may mix two styles, since WordStar's Ctrl-S also stops the output. And to some, the
 * terminal's Left is Backspace. */
static const char *find_arrow(search *s, const char *usual, keypress arrow) {
    if (!has_effect(s, usual, picture_equal))
        return arrow == PRESS_LEFT && has_effect(s, usual, effect_rubs_out) ? NULL : usual;
    for (key_style keys = KEY_STYLE_WORDSTAR; keys <= KEY_STYLE_ADM3A; keys++) {
        const char *other = keymap_codes(keys, s->from->decoder, arrow);
        if (takes_step(s, other, arrow))
            return other;
    }
    return usual;
}

/* After a prefix that is typed, the second code may lead far away from the damage. */
static bool is_typed(search *s, const char *codes) {
    if (codes == NULL)
        return false;
    const char prefix[] = {codes[0], 0};
    return has_effect(s, codes, effect_types) ||
           (codes[1] != 0 && has_effect(s, prefix, effect_types));
}

static const char *find_codes(key_finder *f, search *s, keypress key) {
    bool is_steered = find_style(s, &f->style);
    const char *codes = keymap_codes(f->style, s->from->decoder, key);
    if (s->in_game)
        return codes;
    if (key_is_arrow(key))
        codes = find_arrow(s, codes, key);
    else if (key == PRESS_HOME || key == PRESS_END)
        codes = find_slide(s, f->style, codes, key == PRESS_END ? 1 : -1);
    else if (key == PRESS_DELETE)
        codes = find_delete(s, codes);
    bool is_proven = is_steered && key_is_arrow(key);
    return !is_proven && is_typed(s, codes) ? NULL : codes;
}

static const char *learned_codes(const key_finder *f, const decoder *screen,
                                 const terminal_settings *settings, keypress key) {
    if (key == PRESS_BACKSPACE)
        return f->backspace != NULL ? f->backspace : keymap_backspace(settings, screen);
    return keymap_codes(settings->keys != KEY_STYLE_AUTO ? settings->keys : f->style, screen, key);
}

static bool is_open(const terminal_settings *settings, keypress key) {
    if (key == PRESS_BACKSPACE)
        return settings->backspace == BACKSPACE_AUTO && settings->keys != KEY_STYLE_TERMINAL;
    return settings->keys == KEY_STYLE_AUTO;
}

/* It shows things unasked. */
static bool is_game(const search *s) {
    machine *m = s->from->machine;
    bool is_unasked = machine_line(m, LINE_CONSOLE)->input.size == 0 || machine_timed_clock(m) != 0;
    return s->before.ending == REHEARSAL_GOES_ON && is_unasked;
}

const char *key_finder_codes(key_finder *f, const forecaster *from,
                             const terminal_settings *settings, keypress key) {
    const char *codes = learned_codes(f, from->decoder, settings, key);
    machine *m = from->machine;
    if (m == NULL || !from->decoder->has_addressed || !is_open(settings, key) ||
        machine_line(m, LINE_CONSOLE)->input.size > MOST_TYPED_AHEAD ||
        machine_t_states(m) < f->rests_until)
        return codes;
    search *s = memory_zeroed(1, sizeof *s);
    s->from = from;
    if (forecast_make(from, "", &s->before)) {
        s->in_game = is_game(s);
        if (key == PRESS_BACKSPACE)
            codes = f->backspace = find_backspace(s, codes);
        else
            codes = find_codes(f, s, key);
        if (s->in_game)
            f->rests_until = machine_t_states(m) + machine_real_clock(m) / SEARCHES_A_SECOND;
    }
    free(s);
    return codes;
}
