#include "io/modem_options.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/memory.h"
#include "base/text.h"

#define DEFAULT_SPEED "2400" /* the highest that most period programs know */

enum {
    BOOK_LIMIT = 1 << 18,
};

static bool take_rule(modem_options *options, const char *value, problem *why) {
    return phone_book_allow(&options->book, value, why);
}

static bool take_book(modem_options *options, const char *value, problem *why) {
    if (options->book_file != NULL)
        return problem_set(why, "there can be only one");
    options->book_file = memory_format("%s", value);
    return true;
}

static bool take_address(modem_options *options, const char *value, problem *why) {
    if (options->listens)
        return problem_set(why, "there can be only one");
    options->listens = true;
    return address_parse(value, &options->listen, why);
}

static bool take_speed(modem_options *options, const char *value, problem *why) {
    options->speed = hayes_result_speed(value, why);
    return options->speed != NULL;
}

static bool take_settings(modem_options *options, const char *value, problem *why) {
    return hayes_profile_set_all(&options->profile, value, why);
}

static const struct key {
    const char *name;
    bool (*take)(modem_options *options, const char *value, problem *why);
} keys[] = {
    {"allow", take_rule},  {"book", take_book},     {"listen", take_address},
    {"speed", take_speed}, {"init", take_settings},
};

static bool take_option(modem_options *options, char *text, problem *why) {
    if (strcasecmp(text, "telnet") == 0) {
        options->telnet = true;
        return true;
    }
    char *equals = strchr(text, '='), digits[HAYES_LINE_SIZE];
    if (equals != NULL && equals[1] != 0) {
        *equals = 0;
        for (const struct key *k = keys; k < keys + COUNT_OF(keys); k++) {
            if (strcasecmp(text, k->name) == 0)
                return k->take(options, equals + 1, why) ||
                       problem_set(why, "%s=: %s", k->name, why->message);
        }
        if (hayes_command_digits(text, digits))
            return phone_book_add(&options->book, text, equals + 1, why);
        *equals = '=';
    }
    return problem_set(why,
                       "'%s' is not one of the modem's options: NUMBER=HOST:PORT, book=FILE, "
                       "allow=HOST:PORT, listen=[HOST:]PORT, telnet, speed=N, init=SETTINGS",
                       text);
}

modem_options *modem_options_parse(const char *text, problem *why) {
    modem_options *options = memory_zeroed(1, sizeof *options);
    options->profile = hayes_profile_factory;
    bool is_good = take_speed(options, DEFAULT_SPEED, why);
    while (is_good && *text != 0) {
        size_t length = strcspn(text, ",");
        char *option = memory_format("%.*s", (int)length, text);
        is_good = take_option(options, option, why);
        free(option);
        text += length + (text[length] != 0);
    }
    if (is_good)
        return options;
    modem_options_free(options);
    return NULL;
}

bool modem_options_read_book(modem_options *options, problem *why) {
    const char *path = options->book_file;
    if (path == NULL)
        return true;
    buffer text = {0};
    bool is_good = text_read_file(path, BOOK_LIMIT, &text, why);
    if (is_good && strlen(buffer_text(&text)) < text.size)
        is_good = problem_set(why, "the phone book %s is not text", path);
    is_good = is_good && phone_book_add_lines(&options->book, buffer_text(&text), path, why);
    buffer_free(&text);
    return is_good;
}

void modem_options_free(modem_options *options) {
    if (options == NULL)
        return;
    phone_book_free(&options->book);
    free(options->book_file);
    free(options);
}
