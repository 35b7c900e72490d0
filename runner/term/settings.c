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
    [KEY_STYLE_WORDSTAR] = "wordstar",
    [KEY_STYLE_TERMINAL] = "terminal",
    NULL,
};
static const char *const backspaces[] = {
    [BACKSPACE_AUTO] = "auto",
    [BACKSPACE_BS] = "bs",
    [BACKSPACE_DEL] = "del",
    NULL,
};

static bool choose(const char *const *names, const char *option, const char *value,
                   unsigned *choice, problem *why) {
    int found = choice_find(names, value);
    if (found != CHOICE_NONE) {
        *choice = (unsigned)found;
        return true;
    }
    buffer list = {0};
    for (unsigned i = 0; names[i]; i++)
        buffer_format(&list, "%s%s", i == 0 ? "" : names[i + 1] ? ", " : " or ", names[i]);
    problem_set(why, "--%s does not know '%s'; use %s", option, value, buffer_text(&list));
    buffer_free(&list);
    return false;
}

bool terminal_settings_parse(terminal_settings *settings, const char *option, const char *value,
                             problem *why) {
    if (strcmp(option, "terminal") == 0)
        return choose(types, option, value, &settings->type, why);
    if (strcmp(option, "charset") == 0)
        return choose(charsets, option, value, &settings->charset, why);
    if (strcmp(option, "keys") == 0)
        return choose(key_styles, option, value, &settings->keys, why);
    return choose(backspaces, option, value, &settings->backspace, why);
}
