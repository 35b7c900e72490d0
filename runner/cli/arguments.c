#include "cli/arguments.h"

#include <ctype.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/buffer.h"
#include "base/choice.h"
#include "cli/report.h"

enum {
    HELP_COLUMN = 28
};

static void print_option(const option *o) {
    int width =
        o->letter ? printf("  -%c, --%s", o->letter, o->name) : printf("      --%s", o->name);
    if (o->value != NULL)
        width += printf(" %s", o->value);
    if (width > HELP_COLUMN - 2) {
        putchar('\n');
        width = 0;
    }
    for (const char *rest = o->help; *rest != 0; width = 0) {
        int length = (int)strcspn(rest, "\n");
        printf("%*s%.*s\n", HELP_COLUMN - width, "", length, rest);
        rest += length + (rest[length] != 0);
    }
}

static void print_help(const command_syntax *syntax) {
    printf("Usage: koffer %s %s\n\n%s\n", syntax->name, syntax->usage, syntax->description);
    for (const option_group *group = syntax->groups; group->options != NULL; group++) {
        if (group->title != NULL)
            printf("\n%s:\n", group->title);
        for (const option *o = group->options; o->name != NULL; o++)
            print_option(o);
    }
}

/* Finds the option that `word` starts with. Sets `value` if the same word holds one. */
static const option *find_option(const command_syntax *syntax, const char *word, void **target,
                                 const char **value) {
    bool is_long = word[1] == '-';
    size_t length = is_long ? strcspn(word + 2, "=") : 0;
    const char *rest = word + 2 + length;
    *value = *rest != 0 ? rest + is_long : NULL;
    for (const option_group *group = syntax->groups; group->options != NULL; group++) {
        for (const option *o = group->options; o->name != NULL; o++) {
            if (is_long ? strlen(o->name) == length && memcmp(o->name, word + 2, length) == 0
                        : o->letter == word[1]) {
                *target = (char *)group->target + o->offset;
                return o;
            }
        }
    }
    return NULL;
}

/* Applies the option at argv[*at], and leaves `at` on the last word that it used. */
static bool apply_option(const command_syntax *syntax, int argc, char **argv, int *at,
                         problem *why) {
    void *target;
    const char *value;
    const option *o = find_option(syntax, argv[*at], &target, &value);
    if (o == NULL)
        return problem_set(why, "unknown option %s; `koffer %s --help` lists the options",
                           argv[*at], syntax->name);
    if (o->value == NULL && value != NULL)
        return problem_set(why, "--%s takes no value", o->name);
    if (o->value != NULL && value == NULL) {
        if (*at + 1 == argc)
            return problem_set(why, "--%s needs a value: %s", o->name, o->value);
        value = argv[++*at];
    }
    return o->apply(target, value, why) || problem_set(why, "--%s: %s", o->name, why->message);
}

int arguments_parse(const command_syntax *syntax, int argc, char **argv, int *result) {
    int operands = 0;
    bool options_ended = false;
    problem why;
    for (int at = 1; at < argc; at++) {
        char *word = argv[at];
        if (options_ended || word[0] != '-' || word[1] == 0) {
            argv[operands++] = word;
            options_ended |= syntax->options_end_at_operand;
        } else if (strcmp(word, "--") == 0) {
            options_ended = true;
        } else if (strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0) {
            print_help(syntax);
            *result = STATUS_SUCCESS;
            return -1;
        } else if (!apply_option(syntax, argc, argv, &at, &why)) {
            *result = report(STATUS_HOST_PROBLEM, "%s", why.message);
            return -1;
        }
    }
    return operands;
}

bool arguments_set_flag(void *target, const char *value, problem *why) {
    (void)value, (void)why;
    *(bool *)target = true;
    return true;
}

bool arguments_set_text(void *target, const char *value, problem *why) {
    *(const char **)target = value;
    return *value != 0 || problem_set(why, "the value is empty");
}

bool arguments_number(const char *text, int base, long min, long max, long *out, problem *why) {
    char *end;
    errno = 0;
    *out = strtol(text, &end, base);
    if (base == 16 && tolower((unsigned char)*end) == 'h')
        end++;
    if (isxdigit((unsigned char)*text) && *end == 0 && errno == 0 && *out >= min && *out <= max)
        return true;
    if (base == 16)
        return problem_set(why, "'%s' is not a hexadecimal number from %lX to %lX", text, min, max);
    return problem_set(why, "'%s' is not a whole number from %ld to %ld", text, min, max);
}

bool arguments_fraction(const char *text, double min, double max, double *out, problem *why) {
    char *end;
    *out = strtod(text, &end);
    return (end != text && *end == 0 && *out >= min && *out <= max) ||
           problem_set(why, "'%s' is not a number from %.10g to %.10g", text, min, max);
}

int arguments_choice(const char *text, const char *const *names, problem *why) {
    int choice = choice_find(names, text);
    if (choice != CHOICE_NONE)
        return choice;
    buffer list = {0};
    for (int index = 0; names[index] != NULL; index++)
        buffer_format(&list, "%s%s", index ? ", " : "", names[index]);
    problem_set(why, "'%s' is not one of %s", text, buffer_text(&list));
    buffer_free(&list);
    return -1;
}
