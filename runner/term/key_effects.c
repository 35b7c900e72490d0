#include "term/key_effects.h"

#include <ctype.h>

#include "term/ascii.h"

enum {
    NEIGHBOURS = 4,      /* compared beside the cursor; further on may be a frame or a flag */
    LONGEST_ECHO = 4,    /* of a key that is taken for text, as in ^Q^D */
    LONGEST_STRIDE = 24, /* of a figure or a highlight, from one key to its opposite */
    MOST_CHANGES = 60,   /* cells, if it is still the same scene */
};

typedef struct place {
    int row, column;
} place;

static uint32_t code_at(const picture *p, int row, int column) {
    return column >= 0 && column < p->columns ? p->cells[row][column].code : ' ';
}

static bool same_text(const picture *a, const picture *b, int row, int from, int to) {
    for (int column = from; column < to; column++) {
        if (code_at(a, row, column) != code_at(b, row, column))
            return false;
    }
    return true;
}

static bool same_row(const picture *a, const picture *b, int row) {
    return same_text(a, b, row, 0, a->columns);
}

static bool is_word_part(uint32_t code) {
    return code > ASCII_DEL || isalnum((int)code);
}

/* The rest of the row has closed up, or a filler stands there. */
static bool has_gone(const picture *before, const picture *after, int row, int column) {
    bool closes_up = true;
    for (int at = column; at < column + NEIGHBOURS; at++)
        closes_up &= code_at(after, row, at) == code_at(before, row, at + 1);
    bool is_filled = !is_word_part(code_at(after, row, column)) &&
                     same_text(before, after, row, column + 1, column + NEIGHBOURS);
    return after->cursor_row == row && after->cursor_column == column && (closes_up || is_filled) &&
           !same_text(before, after, row, column, before->columns);
}

bool effect_steps_back(const picture *before, const picture *after) {
    if (after->cursor_row == before->cursor_row)
        return after->cursor_column < before->cursor_column;
    return after->cursor_row == before->cursor_row - 1;
}

bool effect_erases_back(const picture *before, const picture *after) {
    return has_gone(before, after, before->cursor_row, before->cursor_column - 1);
}

bool effect_erases_here(const picture *before, const picture *after) {
    return has_gone(before, after, before->cursor_row, before->cursor_column);
}

bool effect_spoils_start(const picture *before, const picture *after) {
    return !same_text(before, after, before->cursor_row, 0, before->cursor_column);
}

bool effect_rubs_out(const picture *before, const picture *after) {
    int row = before->cursor_row, column = before->cursor_column;
    if (after->cursor_row != row || after->cursor_column != column - 1)
        return false;
    return (is_word_part(code_at(before, row, column)) && code_at(after, row, column) == ' ') ||
           (is_word_part(code_at(before, row, column - 1)) && effect_erases_back(before, after));
}

/* The rows below have moved up. That goes unseen at the cursor if the next one is its twin. */
static bool has_lost_row(const picture *before, const picture *after) {
    for (int row = before->cursor_row; row + 1 < before->rows; row++) {
        if (!same_row(before, after, row))
            return picture_rows_equal(before, row + 1, after, row);
    }
    return false;
}

int effect_slide(const picture *before, const picture *after) {
    if (after->cursor_row != before->cursor_row || !same_row(before, after, before->cursor_row) ||
        has_lost_row(before, after))
        return 0;
    return after->cursor_column - before->cursor_column;
}

static place cursor_of(const picture *p) {
    return (place){p->cursor_row, p->cursor_column};
}

static cell cell_at(const picture *p, place at) {
    return p->cells[at.row][at.column];
}

static bool leads_to(place from, place to, axis along) {
    int down = to.row - from.row, across = to.column - from.column;
    return along == AXIS_DOWN ? across == 0 && down > 0 && down <= LONGEST_STRIDE
                              : down == 0 && across > 0 && across <= LONGEST_STRIDE;
}

bool effect_keeps_text(const picture *before, const picture *after) {
    return same_row(before, after, before->cursor_row) &&
           same_row(before, after, after->cursor_row);
}

/* It may go by characters or by fields. Into an empty row, a step down is no sign: a new line at
 * the end of a text looks the same. */
static bool steers_cursor(const picture *before, const picture *back, const picture *forth,
                          axis along) {
    if (!effect_keeps_text(before, back) || !effect_keeps_text(before, forth))
        return false;
    if (along == AXIS_ACROSS) {
        int left = -effect_slide(before, back), right = effect_slide(before, forth);
        return right == 1 || (left == 1 && right == 0) || (left > 0 && right > 0);
    }
    int up = before->cursor_row - back->cursor_row, down = forth->cursor_row - before->cursor_row;
    return (up == 1 && down >= 0) || (down == 1 && forth->cursor_column == before->cursor_column &&
                                      picture_row_length(forth, forth->cursor_row) > 0);
}

/* As in Rogue, where the cursor rests on the player. */
static bool steers_player(const picture *back, const picture *forth, axis along) {
    place from = cursor_of(back), to = cursor_of(forth);
    uint32_t player = cell_at(back, from).code;
    return leads_to(from, to, along) && player == cell_at(forth, to).code && player != ' ' &&
           !is_word_part(player) && cell_at(back, to).code != player &&
           cell_at(back, to).code != ' ' && cell_at(forth, from).code != player;
}

static bool has_made_room(const picture *before, const picture *after, int columns) {
    int row = before->cursor_row, column = before->cursor_column;
    for (int at = column; at < column + NEIGHBOURS; at++) {
        if (code_at(after, row, at + columns) != code_at(before, row, at))
            return false;
    }
    return true;
}

static bool has_overtyped(const picture *before, const picture *after, int columns) {
    return after->cursor_column == before->cursor_column + columns &&
           same_text(before, after, before->cursor_row, after->cursor_column, before->columns);
}

bool effect_types(const picture *before, const picture *after) {
    int row = before->cursor_row, column = before->cursor_column;
    if (after->cursor_row != row || code_at(after, row, column) == ' ' ||
        !same_text(before, after, row, column - NEIGHBOURS, column) ||
        same_text(before, after, row, column, before->columns) ||
        steers_player(before, after, AXIS_ACROSS))
        return false;
    for (int columns = 1; columns <= LONGEST_ECHO; columns++) {
        if (has_made_room(before, after, columns) || has_overtyped(before, after, columns))
            return true;
    }
    return false;
}

static bool is_blank(cell c) {
    return c.code == ' ' && !(c.style.flags & STYLE_INVERSE);
}

static bool has_moved(const picture *back, const picture *forth, place from, place to,
                      bool in_game) {
    cell figure = cell_at(back, from), left_behind = cell_at(forth, from);
    cell arrived = cell_at(forth, to), covered = cell_at(back, to);
    if (is_blank(figure) || is_blank(arrived))
        return false;
    if (figure.style.flags & ~left_behind.style.flags & STYLE_INVERSE)
        return arrived.style.flags & ~covered.style.flags & STYLE_INVERSE;
    if (in_game)
        return figure.code == arrived.code || is_blank(left_behind) || is_blank(covered);
    return figure.code == arrived.code && is_blank(left_behind) && is_blank(covered) &&
           !is_word_part(figure.code);
}

static bool steers_figure(const picture *back, const picture *forth, axis along, bool in_game) {
    place changes[MOST_CHANGES];
    int count = 0;
    for (place at = {0}; at.row < back->rows; at.row++) {
        for (at.column = 0; at.column < back->columns; at.column++) {
            if (cell_equal(cell_at(back, at), cell_at(forth, at)))
                continue;
            if (count == MOST_CHANGES)
                return false;
            changes[count++] = at;
        }
    }
    for (int first = 0; first < count; first++) {
        for (int second = first + 1; second < count; second++) {
            if (leads_to(changes[first], changes[second], along) &&
                has_moved(back, forth, changes[first], changes[second], in_game))
                return true;
        }
    }
    return false;
}

static bool shifts_rows(const picture *a, const picture *b) {
    return has_lost_row(a, b) || has_lost_row(b, a);
}

/* Text that an editor shifts is no figure. */
bool effect_steers(const picture *before, const picture *back, const picture *forth, axis along,
                   bool in_game) {
    if (steers_cursor(before, back, forth, along) || steers_player(back, forth, along))
        return true;
    bool edits = effect_erases_back(before, back) || effect_erases_here(before, forth) ||
                 effect_types(before, back) || effect_types(before, forth) ||
                 shifts_rows(before, back) || shifts_rows(before, forth);
    return (in_game || !edits) && steers_figure(back, forth, along, in_game);
}
