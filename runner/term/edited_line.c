#include "term/edited_line.h"

#include <string.h>

#include "term/ascii.h"

static void clear(edited_line *l) {
    l->before[0] = l->after[0] = 0;
}

void edited_line_start(edited_line *l, bool has_cursor) {
    l->has_cursor = has_cursor;
    clear(l);
}

void edited_line_text(const edited_line *l, command_text whole) {
    size_t place = strlen(l->before);
    memcpy(whole, l->before, place);
    memcpy(whole + place, l->after, strlen(l->after) + 1);
}

/* Puts the cursor behind so many characters, or all. */
static void move_to(edited_line *l, size_t place) {
    command_text whole;
    edited_line_text(l, whole);
    place = strnlen(whole, place);
    memcpy(l->after, whole + place, strlen(whole + place) + 1);
    memcpy(l->before, whole, place);
    l->before[place] = 0;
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
    case CONTROL('G'): memmove(l->after, l->after + 1, strlen(l->after)); break;
    case CONTROL('K'):
    case CONTROL('R'): l->after[0] = 0; break;
    case CONTROL('W'):
        if (place == 0 && l->after[0] == 0)
            memcpy(l->before, l->previous, sizeof l->before);
        move_to(l, JOB_MAX_COMMAND);
        break;
    default: return false;
    }
    return true;
}

static void insert(edited_line *l, uint8_t key) {
    size_t place = strlen(l->before);
    if (key == CONTROL('C') && place == 0) {
        clear(l);
    } else if (place + strlen(l->after) < JOB_MAX_COMMAND) {
        l->before[place] = (char)key;
        l->before[place + 1] = 0;
    }
}

void edited_line_press(edited_line *l, uint8_t key) {
    size_t place = strlen(l->before);
    if (l->has_cursor && use_cursor(l, key))
        return;
    switch (key) {
    case '\r':
    case '\n':
        move_to(l, JOB_MAX_COMMAND);
        leave(l);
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
