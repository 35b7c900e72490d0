#include "term/settings.h"

#include <assert.h>
#include <string.h>

#include "base/buffer.h"
#include "base/choice.h"
#include "base/memory.h"

static const char *const types[] = {
    [TERMINAL_AUTO] = "auto",     [TERMINAL_ADM3A] = "adm3a", [TERMINAL_KAYPRO] = "kaypro",
    [TERMINAL_TVI925] = "tvi925", [TERMINAL_VT52] = "vt52",   [TERMINAL_VT100] = "vt100",
    [TERMINAL_SCP] = "scp",       [TERMINAL_RAW] = "raw",     NULL,
};
static_assert(COUNT_OF(types) == TERMINAL_TYPE_COUNT + 1, "every type has a name");
static const char *const charsets[] = {
    [CHARSET_ASCII] = "ascii",
    [CHARSET_DIN66003] = "din66003",
    [CHARSET_CP437] = "cp437",
    NULL,
};
static const char *const key_styles[] = {
    [KEY_STYLE_AUTO] = "auto",
    [KEY_STYLE_WORDSTAR] = "wordstar",
    [KEY_STYLE_TERMINAL] = "terminal",
    [KEY_STYLE_ADM3A] = "adm3a",
    [KEY_STYLE_EMACS] = "emacs",
    [KEY_STYLE_DIGITS] = "digits",
    [KEY_STYLE_HJKL] = "hjkl",
    [KEY_STYLE_WASD] = "wasd",
    NULL,
};
static_assert(COUNT_OF(key_styles) == KEY_STYLE_COUNT + 1, "every style has a name");
static const char *const backspaces[] = {
    [BACKSPACE_AUTO] = "auto",
    [BACKSPACE_BS] = "bs",
    [BACKSPACE_DEL] = "del",
    NULL,
};

/* An option's names, and the enum that it sets. */
typedef struct field {
    const char *const *names;
    unsigned *value;
} field;

static field field_of(terminal_settings *settings, const char *option) {
    if (strcmp(option, "terminal") == 0)
        return (field){types, &settings->type};
    if (strcmp(option, "charset") == 0)
        return (field){charsets, &settings->charset};
    if (strcmp(option, "keys") == 0)
        return (field){key_styles, &settings->keys};
    return (field){backspaces, &settings->backspace};
}

bool terminal_settings_parse(terminal_settings *settings, const char *option, const char *value,
                             problem *why) {
    field f = field_of(settings, option);
    int found = choice_find(f.names, value);
    if (found != CHOICE_NONE) {
        *f.value = (unsigned)found;
        return true;
    }
    buffer list = {0};
    for (unsigned i = 0; f.names[i]; i++)
        buffer_format(&list, "%s%s", i == 0 ? "" : f.names[i + 1] ? ", " : " or ", f.names[i]);
    problem_set(why, "--%s does not know '%s'; use %s", option, value, buffer_text(&list));
    buffer_free(&list);
    return false;
}

const char *terminal_settings_name(const terminal_settings *settings, const char *option) {
    terminal_settings copy = *settings;
    field f = field_of(&copy, option);
    return f.names[*f.value];
}

void terminal_settings_step(terminal_settings *settings, const char *option) {
    field f = field_of(settings, option);
    if (f.names[++*f.value] == NULL || settings->type == TERMINAL_RAW)
        *f.value = 0;
}

void terminal_settings_overrule(terminal_settings *settings, const terminal_settings *by) {
    if (by->type != TERMINAL_AUTO)
        settings->type = by->type;
    if (by->keys != KEY_STYLE_AUTO)
        settings->keys = by->keys;
    if (by->backspace != BACKSPACE_AUTO)
        settings->backspace = by->backspace;
}
