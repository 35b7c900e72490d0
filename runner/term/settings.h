/* What the user can choose about the console. Zeroed settings are the defaults. */
#pragma once

#include <stdbool.h>

#include "base/problem.h"

typedef enum terminal_type {
    TERMINAL_AUTO,
    TERMINAL_ADM3A,
    TERMINAL_KAYPRO,
    TERMINAL_TVI925,
    TERMINAL_VT52,
    TERMINAL_VT100,
    TERMINAL_SCP,
    TERMINAL_RAW,
    TERMINAL_TYPE_COUNT,
} terminal_type;

typedef enum charset {
    CHARSET_ASCII,
    CHARSET_DIN66003,
    CHARSET_CP437,
} charset;

typedef enum key_style {
    KEY_STYLE_AUTO, /* tries the others in this order */
    KEY_STYLE_WORDSTAR,
    KEY_STYLE_TERMINAL,
    KEY_STYLE_ADM3A,
    KEY_STYLE_EMACS,
    KEY_STYLE_DIGITS,
    KEY_STYLE_HJKL,
    KEY_STYLE_WASD,
    KEY_STYLE_COUNT,
} key_style;

typedef enum backspace_code {
    BACKSPACE_AUTO,
    BACKSPACE_BS,
    BACKSPACE_DEL,
} backspace_code;

typedef struct terminal_settings {
    terminal_type type;
    charset charset;
    key_style keys;
    backspace_code backspace;
} terminal_settings;

/* `option` is "terminal", "charset", "keys" or "backspace". */
bool terminal_settings_parse(terminal_settings *settings, const char *option, const char *value,
                             problem *why);
const char *terminal_settings_name(const terminal_settings *settings, const char *option);
/* To the option's next value, and from its last to its first. It neither starts nor ends at `raw`.
 */
void terminal_settings_step(terminal_settings *settings, const char *option);
/* With whatever is not `auto` in `by`. */
void terminal_settings_overrule(terminal_settings *settings, const terminal_settings *by);
