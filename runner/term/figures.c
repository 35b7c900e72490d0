#include "term/figures.h"

enum {
    WIDEST = 6
};

bool figures_follow(figures *f, const picture *screen, action a) {
    uint16_t cursor = (uint16_t)(screen->cursor_row << 8 | screen->cursor_column);
    if (a.kind == ACTION_PRINT) {
        uint32_t old = screen->cells[screen->cursor_row][screen->cursor_column].code;
        if (a.value == ' ' && old != ' ' && (old < '0' || old > '9'))
            f->blanked = cursor;
        f->printed++;
    }
    if (a.kind != ACTION_MOVE || a.value == cursor)
        return false;
    bool has_wiped = f->blanked != f->blanked_before && f->printed <= WIDEST;
    f->blanked_before = f->blanked;
    f->printed = 0;
    return has_wiped;
}
