#include "cli/zxcc_tools.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/memory.h"

static const zxcc_tool tools[] = {
    {"zxc", {"c.com"}, "--IC:", .file_options = {"cr", "e", "f", "i", "m"}},
    {"zxas", {"zas.com"}, .file_options = {"l", "o"}},
    {"zxlink", {"linq.com", "link.com"}, .file_options = {"d", "m", "o"}},
    {"zxlibr", {"libr.com"}, .starts_with_key = true},
    {"zxobjtohex", .programs = {"objtohex.com"}},
};

const zxcc_tool *zxcc_tools_find(const char *command) {
    for (size_t index = 0; index < COUNT_OF(tools); index++) {
        if (strcmp(command, tools[index].command) == 0)
            return &tools[index];
    }
    return NULL;
}

static bool add_with(zxcc_line *line, const char *prefix, const char *text, problem *why) {
    char *argument = memory_format("%s%s", prefix, text);
    bool added = zxcc_line_add(line, argument, why);
    free(argument);
    return added;
}

/* `option` is without its dash. */
static bool add_option(const zxcc_tool *tool, const char *option, zxcc_line *line, problem *why) {
    for (const char *const *key = tool->file_options; *key != NULL; key++) {
        size_t length = strlen(*key);
        if (strncasecmp(option, *key, length) != 0 || option[length] == 0)
            continue;
        if (!add_with(line, "--", *key, why))
            return false;
        return add_with(line, "+", option + length, why);
    }
    return add_with(line, "--", option, why);
}

bool zxcc_tools_add_arguments(const zxcc_tool *tool, char *const *words, int count, zxcc_line *line,
                              problem *why) {
    bool good = tool->first_argument == NULL || zxcc_line_add(line, tool->first_argument, why);
    bool wants_key = tool->starts_with_key;
    for (int index = 0; good && index < count; index++) {
        if (words[index][0] == '-') {
            good = add_option(tool, words[index] + 1, line, why);
        } else {
            good = add_with(line, wants_key ? "-" : "", words[index], why);
            wants_key = false;
        }
    }
    return good;
}
