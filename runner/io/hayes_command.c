#include "io/hayes_command.h"

#include <ctype.h>
#include <stdint.h>
#include <string.h>

static char capital(char c) {
    return (char)(c >= 'a' && c <= 'z' ? c - ('a' - 'A') : c);
}

static bool is_among(char c, const char *set) {
    return c != 0 && strchr(set, capital(c)) != NULL;
}

static char peek(const char **at) {
    *at += strspn(*at, " ");
    return capital(**at);
}

/* False if it is too large. */
static bool take_number(const char **at, unsigned *number) {
    *number = 0;
    while (isdigit((unsigned char)peek(at)) && *number <= UINT8_MAX)
        *number = *number * 10 + (unsigned)(*(*at)++ - '0');
    return *number <= UINT8_MAX;
}

hayes_parsed hayes_command_next(const char **at, hayes_command *out) {
    *out = (hayes_command){0};
    if (peek(at) == 0)
        return HAYES_END;
    if (is_among(**at, "&\\%"))
        out->prefix = *(*at)++;
    out->name = peek(at);
    bool is_letter = out->name >= 'A' && out->name <= 'Z';
    if (!is_letter && (out->prefix != 0 || !is_among(out->name, "=?")))
        return HAYES_NONSENSE;
    ++*at;
    bool stores = out->prefix == '&' && out->name == 'Z';
    /* The first modems had one place for a number, and no equals sign. */
    if (stores && (*at)[strspn(*at, " 0123456789")] == '=') {
        if (!take_number(at, &out->number))
            return HAYES_NONSENSE;
        ++*at;
    }
    if (stores || (out->prefix == 0 && out->name == 'D')) {
        out->text = *at;
        *at += strlen(*at);
        return HAYES_COMMAND;
    }
    return out->name == '?' || take_number(at, &out->number) ? HAYES_COMMAND : HAYES_NONSENSE;
}

bool hayes_command_digits(const char *text, char digits[HAYES_LINE_SIZE]) {
    size_t count = 0;
    for (; is_among(*text, "0123456789*#TPWR,@!/-+() ") && count < HAYES_LINE_SIZE - 1; text++) {
        if (is_among(*text, "0123456789*#"))
            digits[count++] = *text;
    }
    digits[count] = 0;
    return *text == 0;
}

void hayes_command_dial(const char *text, hayes_dial *out) {
    *out = (hayes_dial){.target = HAYES_HOST};
    if (is_among(*text, "TP"))
        text++;
    char packed[HAYES_LINE_SIZE] = "";
    size_t count = 0;
    for (; peek(&text) != 0 && *text != ';' && count < sizeof packed - 1; text++)
        packed[count++] = *text;
    out->goes_on = *text == ';';

    const char *place = packed + (packed[1] == '=' ? 2 : 1);
    if (hayes_command_digits(packed, out->text))
        out->target = HAYES_NUMBER;
    else if (capital(packed[0]) == 'L' && count == 1)
        out->target = HAYES_LAST;
    else if (capital(packed[0]) == 'S' && take_number(&place, &out->place) && *place == 0)
        out->target = HAYES_STORED;
    else
        memcpy(out->text, packed, sizeof packed);
}
