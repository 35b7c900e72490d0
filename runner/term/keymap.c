#include "term/keymap.h"

#include <assert.h>

#include "term/ascii.h"
#include "term/charset.h"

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

static key_codes scp = {
    KEY(UP) = "\x1a", KEY(DOWN) = "\x0a", KEY(RIGHT) = "\x15", KEY(LEFT) = "\x08",
    KEY(HOME) = "\x01", KEY(DELETE) = "\x7f",
};
/* clang-format on */

static const char *const *const by_terminal[] = {
    [TERMINAL_AUTO] = vt100,       [TERMINAL_ADM3A] = adm3a,      [TERMINAL_KAYPRO] = adm3a,
    [TERMINAL_ADM_FAMILY] = adm3a, [TERMINAL_TVI925] = televideo, [TERMINAL_VT52] = vt52,
    [TERMINAL_VT100] = vt100,      [TERMINAL_SCP] = scp,
};

/* Editors with WordStar's keys delete for 7Fh, and only step left for 08h. Programs that work line
 * by line rub out for 08h, and answer 7Fh as a teletype would. */
static bool backspace_is_del(const terminal_settings *settings, const decoder *screen) {
    if (settings->backspace != BACKSPACE_AUTO)
        return settings->backspace == BACKSPACE_DEL;
    return settings->keys == KEY_STYLE_WORDSTAR && screen->has_addressed;
}

static_assert(PRESS_DOWN == PRESS_UP + 1 && PRESS_RIGHT == PRESS_UP + 2 &&
                  PRESS_LEFT == PRESS_UP + 3,
              "the arrows come first, in the order of ANSI's letters");

void keymap_send(const terminal_settings *settings, const decoder *screen, keypress key,
                 buffer *to_guest) {
    assert(key < PRESS_LIMIT);
    if (key < PRESS_UP) {
        int byte = charset_encode(settings->charset, key);
        buffer_add_byte(to_guest, byte == CHARSET_NO_BYTE ? '?' : (uint8_t)byte);
        return;
    }
    const char *const *codes =
        settings->keys == KEY_STYLE_WORDSTAR ? wordstar : by_terminal[screen->type];
    if (key == PRESS_BACKSPACE)
        buffer_add_byte(to_guest, backspace_is_del(settings, screen) ? ASCII_DEL : '\b');
    else if (codes == vt100 && screen->application_keys && key <= PRESS_LEFT)
        buffer_format(to_guest, "\033O%c", 'A' + (int)(key - PRESS_UP));
    else if (codes[key - PRESS_UP])
        buffer_add_text(to_guest, codes[key - PRESS_UP]);
}
