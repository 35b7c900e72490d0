#include "term/keymap.h"

#include <assert.h>

#define KEY(name) [PRESS_##name - PRESS_UP]

typedef const char *const key_codes[PRESS_LIMIT - PRESS_UP];

/* clang-format off */
static key_codes wordstar = {
    KEY(UP) = "\x05",            /* ^E */
    KEY(DOWN) = "\x18",          /* ^X */
    KEY(RIGHT) = "\x04",         /* ^D */
    KEY(LEFT) = "\x13",          /* ^S */
    KEY(HOME) = "\x11\x13",      /* ^Q^S */
    KEY(END) = "\x11\x04",       /* ^Q^D */
    KEY(PAGE_UP) = "\x12",       /* ^R */
    KEY(PAGE_DOWN) = "\x03",     /* ^C */
    KEY(INSERT) = "\x16",        /* ^V */
    KEY(DELETE) = "\x07",        /* ^G */
    KEY(CONTROL_RIGHT) = "\x06", /* ^F */
    KEY(CONTROL_LEFT) = "\x01",  /* ^A */
    KEY(CONTROL_HOME) = "\x11\x12", /* ^Q^R */
    KEY(CONTROL_END) = "\x11\x03",  /* ^Q^C */
};

static key_codes adm3a = {
    KEY(UP) = "\x0b", KEY(DOWN) = "\x0a", KEY(RIGHT) = "\x0c", KEY(LEFT) = "\x08",
    KEY(HOME) = "\x1e", KEY(DELETE) = "\x7f",
};

static key_codes televideo = {
    KEY(UP) = "\x0b", KEY(DOWN) = "\x16", KEY(RIGHT) = "\x0c", KEY(LEFT) = "\x08",
    KEY(HOME) = "\x1e", KEY(DELETE) = "\x7f", KEY(INSERT) = "\033Q",
    KEY(F1) = "\001@\r", KEY(F2) = "\001A\r", KEY(F3) = "\001B\r", KEY(F4) = "\001C\r",
};

static key_codes vt52 = {
    KEY(UP) = "\033A", KEY(DOWN) = "\033B", KEY(RIGHT) = "\033C", KEY(LEFT) = "\033D",
    KEY(HOME) = "\033H", KEY(DELETE) = "\x7f",
    KEY(F1) = "\033P", KEY(F2) = "\033Q", KEY(F3) = "\033R", KEY(F4) = "\033S",
};

static key_codes vt100 = {
    KEY(UP) = "\033[A", KEY(DOWN) = "\033[B", KEY(RIGHT) = "\033[C", KEY(LEFT) = "\033[D",
    KEY(HOME) = "\033[H", KEY(END) = "\033[F", KEY(DELETE) = "\x7f", KEY(INSERT) = "\033[2~",
    KEY(PAGE_UP) = "\033[5~", KEY(PAGE_DOWN) = "\033[6~",
    KEY(F1) = "\033OP", KEY(F2) = "\033OQ", KEY(F3) = "\033OR", KEY(F4) = "\033OS",
};

/* After Esc [ ? 1 h */
static key_codes vt100_application = {
    KEY(UP) = "\033OA", KEY(DOWN) = "\033OB", KEY(RIGHT) = "\033OC", KEY(LEFT) = "\033OD",
};

static key_codes scp = {
    KEY(UP) = "\x1a", KEY(DOWN) = "\x0a", KEY(RIGHT) = "\x15", KEY(LEFT) = "\x08",
    KEY(HOME) = "\x01", KEY(DELETE) = "\x7f",
};

static key_codes emacs = {
    KEY(UP) = "\x10", KEY(DOWN) = "\x0e", KEY(RIGHT) = "\x06", KEY(LEFT) = "\x02",
    KEY(HOME) = "\x01", KEY(END) = "\x05", KEY(DELETE) = "\x04",
    KEY(PAGE_UP) = "\033v", KEY(PAGE_DOWN) = "\x16",
    KEY(CONTROL_RIGHT) = "\033f", KEY(CONTROL_LEFT) = "\033b",
    KEY(CONTROL_HOME) = "\033<", KEY(CONTROL_END) = "\033>",
};

static key_codes digits = {
    KEY(UP) = "8", KEY(DOWN) = "2", KEY(RIGHT) = "6", KEY(LEFT) = "4",
};

static key_codes hjkl = {
    KEY(UP) = "k", KEY(DOWN) = "j", KEY(RIGHT) = "l", KEY(LEFT) = "h",
};

static key_codes wasd = {
    KEY(UP) = "w", KEY(DOWN) = "s", KEY(RIGHT) = "d", KEY(LEFT) = "a",
};
/* clang-format on */

static const char *const *const by_style[KEY_STYLE_COUNT] = {
    [KEY_STYLE_AUTO] = wordstar, [KEY_STYLE_WORDSTAR] = wordstar, [KEY_STYLE_ADM3A] = adm3a,
    [KEY_STYLE_EMACS] = emacs,   [KEY_STYLE_DIGITS] = digits,     [KEY_STYLE_HJKL] = hjkl,
    [KEY_STYLE_WASD] = wasd,
};

static const char *const *const by_terminal[] = {
    [TERMINAL_AUTO] = vt100,       [TERMINAL_ADM3A] = adm3a,      [TERMINAL_KAYPRO] = adm3a,
    [TERMINAL_ADM_FAMILY] = adm3a, [TERMINAL_TVI925] = televideo, [TERMINAL_VT52] = vt52,
    [TERMINAL_VT100] = vt100,      [TERMINAL_SCP] = scp,
};

const char *keymap_codes(key_style keys, const decoder *screen, keypress key) {
    assert(key >= PRESS_UP && key < PRESS_BACKSPACE);
    const char *const *codes =
        keys == KEY_STYLE_TERMINAL ? by_terminal[screen->type] : by_style[keys];
    if (codes == vt100 && screen->application_keys && vt100_application[key - PRESS_UP] != NULL)
        codes = vt100_application;
    return codes[key - PRESS_UP];
}

/* Most editors delete for 7Fh, and only step left for 08h. Programs that work line by line rub out
 * for 08h, and answer 7Fh as a teletype would. */
const char *keymap_backspace(const terminal_settings *settings, const decoder *screen) {
    bool is_del = settings->backspace == BACKSPACE_DEL;
    if (settings->backspace == BACKSPACE_AUTO)
        is_del = settings->keys != KEY_STYLE_TERMINAL && screen->has_addressed;
    return is_del ? "\x7f" : "\b";
}
