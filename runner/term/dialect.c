#include "term/dialect.h"

#include <stddef.h>

#include "term/ascii.h"

typedef struct code_table {
    meaning controls[256];
    meaning escapes[128]; /* by the byte after Esc */
} code_table;

/* clang-format off */
static const code_table teletype = {
    .controls = {
        ['\a'] = {ACTION_BELL, 0},
        ['\b'] = {ACTION_LEFT, 1},
        ['\t'] = {ACTION_TAB, 0},
        ['\n'] = {ACTION_LINE_FEED, 0},
        ['\r'] = {ACTION_RETURN, 0},
        [ASCII_ESC] = {VERB_ESCAPE, 0},
    },
};

static const code_table adm3a = {
    .controls = {
        [CONTROL('K')] = {ACTION_UP, 1},
        [CONTROL('L')] = {ACTION_RIGHT, 1},
        [CONTROL('Z')] = {ACTION_CLEAR, 0},
        [CONTROL('^')] = {ACTION_MOVE, 0},
    },
    .escapes = {
        ['='] = {VERB_ADDRESS, ' '},
    },
};

static const code_table kaypro = {
    .controls = {
        [CONTROL('W')] = {ACTION_ERASE_SCREEN, ERASE_TO_END},
        [CONTROL('X')] = {ACTION_ERASE_LINE, ERASE_TO_END},
    },
    .escapes = {
        ['B'] = {VERB_KAYPRO_SWITCH, 1},
        ['C'] = {VERB_KAYPRO_SWITCH, 0},
        ['E'] = {VERB_LINE_AT_MARGIN, ACTION_INSERT_LINES},
        ['R'] = {VERB_LINE_AT_MARGIN, ACTION_DELETE_LINES},
        /* Pixels and lines are not drawn. */
        ['*'] = {VERB_SKIP, 2},
        [' '] = {VERB_SKIP, 2},
        ['L'] = {VERB_SKIP, 4},
        ['D'] = {VERB_SKIP, 4},
    },
};

static const code_table televideo = {
    .controls = {
        [CONTROL('V')] = {ACTION_DOWN, 1},
        [CONTROL('_')] = {VERB_NEW_LINE, 0},
    },
    .escapes = {
        ['*'] = {ACTION_CLEAR, 0},
        ['+'] = {ACTION_CLEAR, 0},
        [','] = {ACTION_CLEAR, 0},
        [':'] = {ACTION_CLEAR, 0},
        [';'] = {ACTION_CLEAR, 0},
        ['T'] = {ACTION_ERASE_LINE, ERASE_TO_END},
        ['t'] = {ACTION_ERASE_LINE, ERASE_TO_END},
        ['Y'] = {ACTION_ERASE_SCREEN, ERASE_TO_END},
        ['y'] = {ACTION_ERASE_SCREEN, ERASE_TO_END},
        ['E'] = {VERB_LINE_AT_MARGIN, ACTION_INSERT_LINES},
        ['R'] = {VERB_LINE_AT_MARGIN, ACTION_DELETE_LINES},
        ['Q'] = {ACTION_INSERT_CHARACTERS, 1},
        ['W'] = {ACTION_DELETE_CHARACTERS, 1},
        ['j'] = {ACTION_REVERSE_FEED, 0},
        ['i'] = {ACTION_TAB, 0},
        ['I'] = {ACTION_BACK_TAB, 1},
        ['1'] = {ACTION_SET_TAB, 0},
        ['2'] = {ACTION_CLEAR_TABS, 0},
        ['3'] = {ACTION_CLEAR_TABS, 3},
        [')'] = {VERB_STYLE_ON, STYLE_DIM},
        ['('] = {VERB_STYLE_OFF, STYLE_DIM},
        ['G'] = {VERB_TELEVIDEO_STYLE, 0},
        ['.'] = {VERB_TELEVIDEO_CURSOR, 0},
        ['f'] = {VERB_SKIP_TEXT, 0}, /* for the 25th line */
    },
};

/* With what the Heath H19 adds: a VT52 has neither attributes nor insertion. */
static const code_table vt52 = {
    .escapes = {
        ['A'] = {ACTION_UP, 1},
        ['B'] = {ACTION_DOWN, 1},
        ['C'] = {ACTION_RIGHT, 1},
        ['D'] = {ACTION_LEFT, 1},
        ['H'] = {ACTION_MOVE, 0},
        ['I'] = {ACTION_REVERSE_FEED, 0},
        ['J'] = {ACTION_ERASE_SCREEN, ERASE_TO_END},
        ['K'] = {ACTION_ERASE_LINE, ERASE_TO_END},
        ['Y'] = {VERB_ADDRESS, ' '},
        ['Z'] = {ACTION_IDENTIFY, IDENTITY_VT52},
        ['F'] = {VERB_IGNORE, 0},
        ['G'] = {VERB_IGNORE, 0},
        ['<'] = {VERB_BECOME, TERMINAL_VT100},

        ['E'] = {ACTION_CLEAR, 0},
        ['L'] = {VERB_LINE_AT_MARGIN, ACTION_INSERT_LINES},
        ['M'] = {VERB_LINE_AT_MARGIN, ACTION_DELETE_LINES},
        ['N'] = {ACTION_DELETE_CHARACTERS, 1},
        ['@'] = {ACTION_INSERT_MODE, 1},
        ['O'] = {ACTION_INSERT_MODE, 0},
        ['b'] = {ACTION_ERASE_SCREEN, ERASE_FROM_START},
        ['l'] = {ACTION_ERASE_LINE, ERASE_ALL},
        ['o'] = {ACTION_ERASE_LINE, ERASE_FROM_START},
        ['j'] = {ACTION_SAVE_CURSOR, 0},
        ['k'] = {ACTION_RESTORE_CURSOR, 0},
        ['p'] = {VERB_STYLE_ON, STYLE_INVERSE},
        ['q'] = {VERB_STYLE_OFF, STYLE_INVERSE},
        ['v'] = {ACTION_WRAP_MODE, 1},
        ['w'] = {ACTION_WRAP_MODE, 0},
        ['x'] = {VERB_HEATH_MODE, 1},
        ['y'] = {VERB_HEATH_MODE, 0},
    },
};

static const code_table vt100 = {
    .controls = {
        ['\v'] = {ACTION_LINE_FEED, 0},
        ['\f'] = {ACTION_LINE_FEED, 0},
        [CONTROL('N')] = {VERB_SHIFT, 1},
        [CONTROL('O')] = {VERB_SHIFT, 0},
    },
    .escapes = {
        ['['] = {VERB_SEQUENCE, 0},
        ['7'] = {VERB_SAVE, 0},
        ['8'] = {VERB_RESTORE, 0},
        ['D'] = {ACTION_LINE_FEED, 0},
        ['E'] = {VERB_NEW_LINE, 0},
        ['H'] = {ACTION_SET_TAB, 0},
        ['M'] = {ACTION_REVERSE_FEED, 0},
        ['Z'] = {ACTION_IDENTIFY, IDENTITY_VT100},
        ['c'] = {VERB_RESET, 0},
        ['('] = {VERB_DESIGNATE, 0},
        [')'] = {VERB_DESIGNATE, 1},
        ['#'] = {VERB_SKIP, 1},
        ['%'] = {VERB_SKIP, 1},
        [';'] = {VERB_SKIP_CAPITAL, 0}, /* no code of a VT100, but some editors send it */
        /* Titles, the clipboard and the like, for later terminals. */
        [']'] = {VERB_SKIP_TEXT, 0},
        ['P'] = {VERB_SKIP_TEXT, 0},
        ['^'] = {VERB_SKIP_TEXT, 0},
        ['_'] = {VERB_SKIP_TEXT, 0},
    },
};

/* Its cursor address, Esc with the row and the column above 80h or above 0, is in dialect_escape. */
static const code_table scp = {
    .controls = {
        [0x01] = {ACTION_MOVE, 0},
        [0x02] = {ACTION_SHOW_CURSOR, 1},
        [0x03] = {ACTION_SHOW_CURSOR, 0},
        [0x04] = {VERB_STYLE_SET, 0},
        [0x05] = {VERB_STYLE_SET, STYLE_INVERSE},
        [0x06] = {VERB_STYLE_SET, STYLE_BOLD},
        [0x0c] = {ACTION_CLEAR, 0},
        [0x14] = {ACTION_ERASE_SCREEN, ERASE_TO_END},
        [0x15] = {ACTION_RIGHT, 1},
        [0x16] = {ACTION_ERASE_LINE, ERASE_TO_END},
        [0x18] = {VERB_BLANK_LINE, 0},
        [0x1a] = {ACTION_UP, 1},
        [0x7f] = {VERB_RUB_OUT, 0},
        [0x82] = {ACTION_SHOW_CURSOR, 1},
        [0x83] = {ACTION_SHOW_CURSOR, 0},
        [0x84] = {VERB_STYLE_SET, 0},
        [0x85] = {VERB_STYLE_SET, STYLE_INVERSE},
        [0x86] = {VERB_STYLE_SET, STYLE_BOLD},
        [0x87] = {VERB_STYLE_SET, STYLE_BOLD | STYLE_INVERSE},
    },
};

#define ADM   {VERB_GUESS, TERMINAL_ADM_FAMILY}
#define VT52  {VERB_GUESS, TERMINAL_VT52}
#define VT100 {VERB_GUESS, TERMINAL_VT100}

/* A code that two terminals have goes to the one whose programs may start with it. No program
 * starts by inserting a line, so Esc E is the H19's clear screen. */
static const code_table telltales = {
    .controls = {
        ['\f'] = {ACTION_PAGE, 0},
        [CONTROL('K')] = ADM, [CONTROL('Z')] = ADM, [CONTROL('^')] = ADM,
    },
    .escapes = {
        ['='] = {VERB_ADDRESS_OR_KEYPAD, 0},
        ['*'] = ADM, ['+'] = ADM, [','] = ADM, [':'] = ADM, [';'] = ADM, ['.'] = ADM,
        ['('] = ADM, [')'] = ADM, ['B'] = ADM, ['C'] = ADM, ['G'] = ADM, ['Q'] = ADM,
        ['R'] = ADM, ['T'] = ADM, ['W'] = ADM, ['t'] = ADM,

        ['A'] = VT52, ['D'] = VT52, ['E'] = VT52, ['H'] = VT52, ['I'] = VT52, ['J'] = VT52,
        ['K'] = VT52, ['L'] = VT52, ['M'] = VT52, ['Y'] = VT52, ['Z'] = VT52, ['p'] = VT52,
        ['q'] = VT52, ['x'] = VT52, ['y'] = VT52,

        ['['] = VT100, ['7'] = VT100, ['8'] = VT100, ['c'] = VT100, ['<'] = VT100,
        [']'] = VT100, ['P'] = VT100, ['^'] = VT100, ['_'] = VT100,
    },
};
/* clang-format on */

/* The first table that has a code decides. */
static const struct {
    const code_table *tables[5];
    bool wraps;
} dialects[] = {
    [TERMINAL_AUTO] = {{&teletype, &telltales}, false},
    [TERMINAL_ADM3A] = {{&teletype, &adm3a}, true},
    [TERMINAL_KAYPRO] = {{&teletype, &adm3a, &kaypro}, true},
    [TERMINAL_TVI925] = {{&teletype, &adm3a, &televideo}, true},
    [TERMINAL_ADM_FAMILY] = {{&teletype, &adm3a, &televideo, &kaypro}, true},
    [TERMINAL_VT52] = {{&teletype, &vt52}, false},
    [TERMINAL_VT100] = {{&teletype, &vt100}, false},
    [TERMINAL_SCP] = {{&teletype, &scp}, true},
};

meaning dialect_control(terminal_type type, uint8_t byte) {
    for (const code_table *const *table = dialects[type].tables; *table; table++)
        if ((*table)->controls[byte].verb)
            return (*table)->controls[byte];
    return (meaning){0};
}

meaning dialect_escape(terminal_type type, uint8_t byte) {
    if (type == TERMINAL_SCP && (byte >= DIALECT_SCP_BIAS || byte < TERMINAL_ROWS))
        return (meaning){VERB_ADDRESS, DIALECT_SCP_BIAS};
    if (type == TERMINAL_AUTO && byte >= DIALECT_SCP_BIAS &&
        byte <= DIALECT_SCP_BIAS + TERMINAL_ROWS)
        return (meaning){VERB_GUESS, TERMINAL_SCP};
    for (const code_table *const *table = dialects[type].tables; *table; table++)
        if ((*table)->escapes[byte & 0x7f].verb)
            return (*table)->escapes[byte & 0x7f];
    return (meaning){0};
}

bool dialect_wraps(terminal_type type) {
    return dialects[type].wraps;
}
