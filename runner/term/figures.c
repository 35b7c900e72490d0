#include "term/figures.h"

enum {
    WIDEST = 6
};

bool figures_follow(figures *f, const picture *screen, action a) {
    if (a.kind == ACTION_PRINT) {
        uint32_t old = screen->cells[screen->cursor_row][screen->cursor_column].code;
        f->has_blanked |= a.value == ' ' && old != ' ' && (old < '0' || old > '9');
        f->printed++;
    }
    if (a.kind != ACTION_MOVE)
        return false;
    bool has_wiped = f->has_blanked && f->printed <= WIDEST;
    *f = (figures){0};
    return has_wiped;
}
