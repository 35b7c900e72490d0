#include "io/hayes_entry.h"

#include <string.h>

enum {
    DELETE = 0x7F,
};

static hayes_entered end_line(hayes_entry *e) {
    e->state = HAYES_BEFORE_A;
    if (e->size >= sizeof e->typed)
        return HAYES_LINE_TOO_LONG;
    e->typed[e->size] = 0;
    memcpy(e->line, e->typed, sizeof e->line);
    return HAYES_LINE;
}

static hayes_entered edit_line(hayes_entry *e, const hayes_profile *p, uint8_t key) {
    if (key == p->s[HAYES_RETURN])
        return end_line(e);
    if (key == p->s[HAYES_BACKSPACE] || key == DELETE) {
        e->size -= e->size > 0;
    } else if (key >= ' ') {
        if (e->size < sizeof e->typed)
            e->typed[e->size] = (char)key;
        e->size++;
    }
    return HAYES_NOTHING_YET;
}

hayes_entered hayes_entry_take(hayes_entry *e, const hayes_profile *p, uint8_t key) {
    if (e->state == HAYES_AFTER_AT)
        return edit_line(e, p, key);
    bool follows_a = e->state == HAYES_AFTER_A;
    e->size = 0;
    if (follows_a && (key == 'T' || key == 't'))
        e->state = HAYES_AFTER_AT;
    else
        e->state = key == 'A' || key == 'a' ? HAYES_AFTER_A : HAYES_BEFORE_A;
    return follows_a && key == '/' ? HAYES_LINE : HAYES_NOTHING_YET;
}
