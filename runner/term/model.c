#include "term/model.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

enum {
    BACKLOG_ACTIONS = 4000
};

/* What libvterm is sent for an action. It never sees the guest's own sequences: version 0.1 writes
 * past its arrays for some, such as one with too many numbers. */
static const struct {
    const char *text;
    char final; /* instead of text: Esc [, the value plus `bias`, and this */
    uint8_t bias;
} codes[ACTION_COUNT] = {
    [ACTION_RETURN] = {.text = "\r"},
    [ACTION_LINE_FEED] = {.text = "\n"},
    [ACTION_TAB] = {.text = "\t"},
    [ACTION_PAGE] = {.text = "\033[H\033[2J"},
    [ACTION_CLEAR] = {.text = "\033[H\033[2J"},
    [ACTION_SAVE_CURSOR] = {.text = "\0337"},
    [ACTION_RESTORE_CURSOR] = {.text = "\0338"},
    [ACTION_SET_TAB] = {.text = "\033H"},
    [ACTION_REVERSE_FEED] = {.text = "\033M"},
    [ACTION_UP] = {.final = 'A'},
    [ACTION_DOWN] = {.final = 'B'},
    [ACTION_RIGHT] = {.final = 'C'},
    [ACTION_LEFT] = {.final = 'D'},
    [ACTION_TO_COLUMN] = {.final = 'G', .bias = 1},
    [ACTION_TO_ROW] = {.final = 'd', .bias = 1},
    [ACTION_BACK_TAB] = {.final = 'Z'},
    [ACTION_CLEAR_TABS] = {.final = 'g'},
    [ACTION_ERASE_SCREEN] = {.final = 'J'},
    [ACTION_ERASE_LINE] = {.final = 'K'},
    [ACTION_ERASE_CHARACTERS] = {.final = 'X'},
    [ACTION_INSERT_LINES] = {.final = 'L'},
    [ACTION_DELETE_LINES] = {.final = 'M'},
    [ACTION_SCROLL_UP] = {.final = 'S'},
    [ACTION_SCROLL_DOWN] = {.final = 'T'},
};

static int put_glyph(VTermGlyphInfo *glyph, VTermPos at, void *context) {
    (void)glyph;
    model *m = context;
    m->picture->cells[at.row][at.col] = (cell){m->current.value, m->current.style};
    return 1;
}

static int move_rectangle(VTermRect to, VTermRect from, void *context) {
    model *m = context;
    int rows = to.end_row - to.start_row;
    bool by_text = m->current.kind == ACTION_PRINT || m->current.kind == ACTION_LINE_FEED;
    if (m->scrolls_off && by_text && to.start_row == 0 && from.start_row == 1)
        m->scrolls_off(m->context, m->picture);
    for (int i = 0; i < rows; i++) {
        int row = to.start_row < from.start_row ? i : rows - 1 - i;
        memmove(&m->picture->cells[to.start_row + row][to.start_col],
                &m->picture->cells[from.start_row + row][from.start_col],
                (size_t)(to.end_col - to.start_col) * sizeof(cell));
    }
    return 1;
}

static int erase_rectangle(VTermRect area, int selective, void *context) {
    (void)selective;
    model *m = context;
    cell blank = {' ', {.background = m->current.style.background}};
    for (int row = area.start_row; row < area.end_row; row++)
        for (int column = area.start_col; column < area.end_col; column++)
            m->picture->cells[row][column] = blank;
    return 1;
}

/* libvterm uses what it allocates without a check. */
static void *allocate(size_t size, void *unused) {
    (void)unused;
    return memory_zeroed(1, size);
}

static void release(void *block, void *unused) {
    (void)unused;
    free(block);
}

static void start(model *m) {
    static const VTermAllocatorFunctions allocator = {allocate, release};
    static const VTermStateCallbacks callbacks = {
        .putglyph = put_glyph,
        .moverect = move_rectangle,
        .erase = erase_rectangle,
    };
    m->picture = memory_zeroed(1, sizeof *m->picture);
    picture_blank(m->picture, TERMINAL_COLUMNS, TERMINAL_ROWS);
    m->current = (action){0};
    m->vterm = vterm_new_with_allocator(TERMINAL_ROWS, TERMINAL_COLUMNS,
                                        (VTermAllocatorFunctions *)&allocator, NULL);
    VTermState *state = vterm_obtain_state(m->vterm);
    vterm_state_set_callbacks(state, &callbacks, m);
    vterm_state_reset(state, 1);
}

static void stop(model *m) {
    if (m->vterm)
        vterm_free(m->vterm);
    free(m->picture);
    m->vterm = NULL;
    m->picture = NULL;
}

void model_free(model *m) {
    stop(m);
    buffer_free(&m->backlog);
}

static void send(model *m, const char *text) {
    vterm_input_write(m->vterm, text, strlen(text));
}

static void send_numbers(model *m, int first, int second, char final) {
    char text[32];
    snprintf(text, sizeof text, "\033[%d;%d%c", first, second, final);
    send(m, text);
}

static void send_code(model *m, action a) {
    if (codes[a.kind].text) {
        send(m, codes[a.kind].text);
    } else if (codes[a.kind].final) {
        char text[32];
        snprintf(text, sizeof text, "\033[%d%c", a.value + codes[a.kind].bias, codes[a.kind].final);
        send(m, text);
    }
}

static void note_cursor(model *m) {
    VTermPos cursor;
    vterm_state_get_cursorpos(vterm_obtain_state(m->vterm), &cursor);
    m->picture->cursor_row = cursor.row;
    m->picture->cursor_column = cursor.col;
}

/* Unlike libvterm, a VT100 lets the cursor into the scrolling region but not out of it. */
static action stop_at_margin(const model *m, action a) {
    int row = m->picture->cursor_row;
    int room = a.kind == ACTION_UP ? row - m->top_margin : TERMINAL_ROWS - 1 - m->rows_below - row;
    if (room >= 0 && room < a.value)
        a.value = (uint16_t)room;
    return a;
}

/* libvterm does this only inside the scrolling region. */
static void shift_characters(model *m, action a) {
    picture *p = m->picture;
    cell *rest = &p->cells[p->cursor_row][p->cursor_column];
    size_t length = (size_t)(TERMINAL_COLUMNS - p->cursor_column);
    size_t count = a.value < length ? a.value : length, kept = length - count;
    bool inserts = a.kind == ACTION_INSERT_CHARACTERS;
    memmove(rest + (inserts ? count : 0), rest + (inserts ? 0 : count), kept * sizeof *rest);
    for (size_t i = 0; i < count; i++)
        rest[inserts ? i : kept + i] = (cell){' ', {.background = a.style.background}};
}

static void set_margins(model *m, int top, int bottom) {
    bottom = bottom < TERMINAL_ROWS ? bottom : TERMINAL_ROWS - 1;
    bool is_region = top < bottom;
    m->top_margin = is_region ? top : 0;
    m->rows_below = is_region ? TERMINAL_ROWS - 1 - bottom : 0;
    send_numbers(m, m->top_margin + 1, TERMINAL_ROWS - m->rows_below, 'r');
    send(m, "\033[H"); /* as a VT100 does, and libvterm 0.1 does not */
}

static void carry_out(model *m, action a) {
    picture *p = m->picture;
    bool wraps_right = a.wraps && p->cursor_column == TERMINAL_COLUMNS - 1;
    bool wraps_left = a.wraps && p->cursor_column == 0 && p->cursor_row > 0;
    m->current = a;
    switch (a.kind) {
    /* Every character is one column wide, so any will do here: put_glyph stores the real one. */
    case ACTION_PRINT: send(m, wraps_right ? "x\r\n" : "x"); break;
    case ACTION_RIGHT: wraps_right ? send(m, "\r\n") : send_code(m, a); break;
    case ACTION_LEFT: wraps_left ? send(m, "\033[A\033[999C") : send_code(m, a); break;
    case ACTION_MOVE: send_numbers(m, (a.value >> 8) + 1, (a.value & 0xff) + 1, 'H'); break;
    case ACTION_UP:
    case ACTION_DOWN:
        a = stop_at_margin(m, a);
        if (a.value > 0)
            send_code(m, a);
        break;
    case ACTION_INSERT_CHARACTERS:
    case ACTION_DELETE_CHARACTERS: shift_characters(m, a); break;
    case ACTION_MARGINS: set_margins(m, a.value >> 8, a.value & 0xff); break;
    case ACTION_SHOW_CURSOR: p->cursor_visible = a.value; break;
    case ACTION_INSERT_MODE: send(m, a.value ? "\033[4h" : "\033[4l"); break;
    case ACTION_WRAP_MODE: send(m, a.value ? "\033[?7h" : "\033[?7l"); break;
    case ACTION_ORIGIN_MODE: send(m, a.value ? "\033[?6h" : "\033[?6l"); break;
    case ACTION_RESET:
        vterm_state_reset(vterm_obtain_state(m->vterm), 1);
        m->top_margin = m->rows_below = 0;
        p->cursor_visible = true;
        break;
    default: send_code(m, a); break;
    }
    note_cursor(m);
}

static action backlog_at(const model *m, size_t index) {
    action a;
    memcpy(&a, m->backlog.data + index * sizeof a, sizeof a);
    return a;
}

static void catch_up(model *m) {
    if (!m->vterm)
        start(m);
    for (size_t i = 0; i < m->backlog.size / sizeof(action); i++)
        carry_out(m, backlog_at(m, i));
    buffer_free(&m->backlog);
}

/* Nothing before a CR matters once a screenful of line feeds has followed it. */
static void shorten_backlog(model *m) {
    int feeds = 0;
    for (size_t i = BACKLOG_ACTIONS; i-- > BACKLOG_ACTIONS / 4;) {
        action_kind kind = backlog_at(m, i).kind;
        feeds += kind == ACTION_LINE_FEED;
        if (kind == ACTION_RETURN && feeds >= TERMINAL_ROWS) {
            buffer_drop(&m->backlog, i * sizeof(action));
            stop(m);
            return;
        }
    }
    catch_up(m);
}

void model_defer(model *m, action a) {
    if (m->has_modes || a.kind > ACTION_LAST_IN_STREAM) {
        model_apply(m, a);
        return;
    }
    memcpy(buffer_extend(&m->backlog, sizeof a), &a, sizeof a);
    if (m->backlog.size == BACKLOG_ACTIONS * sizeof a)
        shorten_backlog(m);
}

void model_apply(model *m, action a) {
    catch_up(m);
    m->has_modes = true;
    carry_out(m, a);
}

void model_reset_modes(model *m) {
    if (!m->has_modes)
        return;
    m->has_modes = false;
    m->top_margin = m->rows_below = 0;
    vterm_state_reset(vterm_obtain_state(m->vterm), 0);
    send_numbers(m, m->picture->cursor_row + 1, m->picture->cursor_column + 1, 'H');
    m->picture->cursor_visible = true;
}

const picture *model_picture(model *m) {
    catch_up(m);
    return m->picture;
}

void model_copy(model *to, model *from) {
    const picture *p = model_picture(from);
    start(to);
    set_margins(to, from->top_margin, TERMINAL_ROWS - 1 - from->rows_below);
    send_numbers(to, p->cursor_row + 1, p->cursor_column + 1, 'H');
    *to->picture = *p;
}
