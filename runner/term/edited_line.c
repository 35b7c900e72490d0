#include "term/edited_line.h"

#include <string.h>

#include "term/ascii.h"

enum {
    TAB_WIDTH = 8,
    /* The BDOS of 2.2 ends a line that fills its buffer, and no command may start unasked. */
    LONGEST_EDITED = JOB_MAX_COMMAND - 1,
};

static void clear(edited_line *l) {
    l->before[0] = l->after[0] = 0;
}

void edited_line_start(edited_line *l, bool has_cursor) {
    l->state = EDITED_LINE_WHOLE;
    l->has_cursor = has_cursor;
    clear(l);
}

void edited_line_end(edited_line *l) {
    l->state = EDITED_LINE_ENDED;
    clear(l);
}

static size_t length_of(const edited_line *l) {
    return strlen(l->before) + strlen(l->after);
}

void edited_line_text(const edited_line *l, command_text whole) {
    size_t place = strlen(l->before);
    memcpy(whole, l->before, place);
    memcpy(whole + place, l->after, strlen(l->after) + 1);
}

static void move_to(edited_line *l, size_t place) {
    command_text whole;
    edited_line_text(l, whole);
    place = strnlen(whole, place);
    memcpy(l->after, whole + place, strlen(whole + place) + 1);
    memcpy(l->before, whole, place);
    l->before[place] = 0;
}

static void drop_at_cursor(edited_line *l) {
    memmove(l->after, l->after + 1, strlen(l->after));
}

static void leave(edited_line *l) {
    if (l->before[0] != 0)
        memcpy(l->previous, l->before, sizeof l->previous);
    clear(l);
}

/* False for a key that is not one of those that CP/M 3 adds. */
static bool use_cursor(edited_line *l, uint8_t key) {
    size_t place = strlen(l->before);
    switch (key) {
    case CONTROL('A'): move_to(l, place - (place > 0)); break;
    case CONTROL('B'): move_to(l, place > 0 ? 0 : JOB_MAX_COMMAND); break;
    case CONTROL('F'): move_to(l, place + 1); break;
    case CONTROL('G'): drop_at_cursor(l); break;
    case CONTROL('K'):
    case CONTROL('R'): l->after[0] = 0; break;
    case CONTROL('W'):
        if (length_of(l) == 0)
            memcpy(l->before, l->previous, sizeof l->before);
        move_to(l, JOB_MAX_COMMAND);
        break;
    default: return false;
    }
    return true;
}

static void insert(edited_line *l, uint8_t key) {
    size_t place = strlen(l->before);
    bool fills_buffer = !l->has_cursor && length_of(l) == LONGEST_EDITED;
    if (fills_buffer || (key == CONTROL('C') && place == 0)) {
        edited_line_end(l);
    } else if (length_of(l) < JOB_MAX_COMMAND) {
        l->before[place] = (char)key;
        l->before[place + 1] = 0;
    }
}

void edited_line_follow(edited_line *l, uint8_t key) {
    size_t place = strlen(l->before);
    key &= 0x7f;
    if (l->state == EDITED_LINE_ENDED || (l->has_cursor && use_cursor(l, key)))
        return;
    switch (key) {
    case '\r':
    case '\n':
        move_to(l, JOB_MAX_COMMAND);
        leave(l);
        edited_line_end(l);
        break;
    case CONTROL('U'): leave(l); break;
    case CONTROL('X'): l->before[0] = 0; break;
    case '\b':
    case ASCII_DEL: l->before[place - (place > 0)] = 0; break;
    case 0:
    case CONTROL('E'):
    case CONTROL('P'):
    case CONTROL('R'): break;
    default: insert(l, key);
    }
}

static void cut(edited_line *l) {
    if (l->state != EDITED_LINE_WHOLE || l->has_cursor || l->after[0] == 0)
        return;
    memset(buffer_extend(l->to_guest, strlen(l->after)), '\b', strlen(l->after));
    l->state = EDITED_LINE_CUT;
}

void edited_line_mend(edited_line *l) {
    if (l->state != EDITED_LINE_CUT)
        return;
    buffer_add_text(l->to_guest, l->after);
    l->state = EDITED_LINE_WHOLE;
}

/* Readies a line of CP/M 2.2 for a key in its middle. False if that is to be dropped. */
static bool make_way(edited_line *l, uint8_t key) {
    switch (key & 0x7f) {
    case '\r':
    case '\n':
    case CONTROL('E'):
    case CONTROL('P'):
    case CONTROL('R'):
    case CONTROL('U'): edited_line_mend(l); return true;
    case '\b':
    case ASCII_DEL:
    case CONTROL('X'): break;
    default:
        if (length_of(l) >= LONGEST_EDITED)
            return false;
    }
    cut(l);
    return true;
}

void edited_line_type(edited_line *l, uint8_t key) {
    if (!l->has_cursor && l->after[0] != 0 && !make_way(l, key))
        return;
    buffer_add_byte(l->to_guest, key);
    edited_line_follow(l, key);
}

void edited_line_move(edited_line *l, size_t place) {
    if (!l->has_cursor) {
        edited_line_mend(l);
        move_to(l, place);
        return;
    }
    while (strlen(l->before) > place)
        edited_line_type(l, CONTROL('A'));
    while (strlen(l->before) < place && l->after[0] != 0)
        edited_line_type(l, CONTROL('F'));
}

void edited_line_erase_at_cursor(edited_line *l) {
    if (l->has_cursor) {
        edited_line_type(l, CONTROL('G'));
    } else {
        cut(l);
        drop_at_cursor(l);
    }
}

void edited_line_replace(edited_line *l, size_t start, const char *text) {
    if (start + strlen(text) + strlen(l->after) > LONGEST_EDITED)
        return;
    if (start == 0)
        edited_line_type(l, CONTROL('X'));
    while (strlen(l->before) > start)
        edited_line_type(l, '\b');
    while (*text != 0)
        edited_line_type(l, (uint8_t)*text++);
}

void edited_line_replace_all(edited_line *l, const char *text) {
    if (strlen(text) > LONGEST_EDITED)
        return;
    if (l->has_cursor)
        edited_line_type(l, CONTROL('K'));
    else
        edited_line_move(l, JOB_MAX_COMMAND);
    edited_line_replace(l, 0, text);
}

/* A control character is echoed as a caret and a letter. */
static size_t column_behind(const char *text, size_t column) {
    for (; *text != 0; text++)
        column += *text == '\t' ? TAB_WIDTH - column % TAB_WIDTH : *text < ' ' ? 2 : 1;
    return column;
}

size_t edited_line_columns_back(const edited_line *l) {
    size_t cursor = column_behind(l->before, strlen("A>"));
    return l->has_cursor ? 0 : column_behind(l->after, cursor) - cursor;
}
