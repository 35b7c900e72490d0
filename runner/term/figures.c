#include "term/figures.h"

enum {
    WIDEST = 6
};

bool figures_follow(figures *f, const picture *screen, action a) {
    uint16_t cursor = (uint16_t)(screen->cursor_row << 8 | screen->cursor_column);
    if (a.kind == ACTION_PRINT) {
        uint32_t old = screen->cells[screen->cursor_row][screen->cursor_column].code;
        f->has_blanked |= a.value == ' ' && old != ' ' && (old < '0' || old > '9');
        f->printed++;
    }
    if (a.kind != ACTION_MOVE || a.value == cursor)
        return false;
    bool has_wiped = f->has_blanked && f->printed <= WIDEST && cursor != f->last_wiped;
    *f = (figures){.last_wiped = has_wiped ? cursor : f->last_wiped};
    return has_wiped;
}
