/* What a guest can ask of a terminal, whichever codes it asks in. Nothing of the guest's output
 * gets further than this, so no code that koffer does not know can reach the host. */
#pragma once

#include <assert.h>
#include <stdint.h>

#include "term/picture.h"

enum {
    TERMINAL_COLUMNS = 80,
    TERMINAL_ROWS = 24,
};

/* `value` is a count, unless stated. Rows and columns count from 0, and may be off the screen. */
typedef enum action_kind {
    ACTION_NONE,

    /* These make sense in a stream. */
    ACTION_PRINT, /* a Unicode character */
    ACTION_BELL,
    ACTION_RETURN,
    ACTION_LINE_FEED,
    ACTION_TAB,
    ACTION_PAGE, /* a form feed: a new page in a listing, and a clear screen otherwise */
    ACTION_LEFT,
    ACTION_RIGHT,
    ACTION_ERASE_LINE, /* an erase_part */

    /* These change what later actions do. */
    ACTION_SHOW_CURSOR, /* 0 or 1, as for the next three */
    ACTION_INSERT_MODE,
    ACTION_WRAP_MODE,
    ACTION_ORIGIN_MODE,
    ACTION_SAVE_CURSOR,
    ACTION_SET_TAB,
    ACTION_CLEAR_TABS, /* 0 for this one, 3 for all */

    /* These are questions. */
    ACTION_IDENTIFY, /* an identity */
    ACTION_REPORT_STATUS,
    ACTION_REPORT_CURSOR,

    /* These need a screen. */
    ACTION_MOVE, /* row in the high byte, column in the low */
    ACTION_TO_ROW,
    ACTION_TO_COLUMN,
    ACTION_UP,
    ACTION_DOWN,
    ACTION_REVERSE_FEED,
    ACTION_BACK_TAB,
    ACTION_RESTORE_CURSOR,
    ACTION_CLEAR,        /* and go to the top left */
    ACTION_ERASE_SCREEN, /* an erase_part */
    ACTION_ERASE_CHARACTERS,
    ACTION_INSERT_CHARACTERS,
    ACTION_DELETE_CHARACTERS,
    ACTION_INSERT_LINES,
    ACTION_DELETE_LINES,
    ACTION_SCROLL_UP,
    ACTION_SCROLL_DOWN,
    ACTION_MARGINS, /* first row in the high byte, last in the low */
    ACTION_RESET,

    ACTION_COUNT,
    ACTION_LAST_IN_STREAM = ACTION_ERASE_LINE,
    ACTION_FIRST_ON_SCREEN = ACTION_MOVE,
} action_kind;

static_assert(ACTION_LAST_IN_STREAM + 1 == ACTION_SHOW_CURSOR &&
                  ACTION_REPORT_CURSOR + 1 == ACTION_FIRST_ON_SCREEN,
              "the two marks stand at the ends of their groups");

/* As ANSI numbers them. */
typedef enum erase_part {
    ERASE_TO_END = 0,
    ERASE_FROM_START = 1,
    ERASE_ALL = 2,
} erase_part;

typedef enum identity {
    IDENTITY_VT52,
    IDENTITY_VT100,
} identity;

typedef struct action {
    uint8_t kind;
    style style;
    uint16_t value;
    bool wraps; /* the cursor passes the ends of a row at once, where a VT100's would wait */
} action;
