#include "term/settings.h"

#include <string.h>

#include "base/buffer.h"
#include "base/choice.h"

/* Each list is in the order of its enum. */
static const char *const types[] = {"auto",  "adm3a", "kaypro", "tvi925", "vt52",
                                    "vt100", "scp",   "raw",    NULL};
static const char *const charsets[] = {"ascii", "din66003", "cp437", NULL};
static const char *const key_styles[] = {"wordstar", "terminal", NULL};
static const char *const backspaces[] = {"auto", "bs", "del", NULL};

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
