/* The commands that show and change bytes. */
#include <string.h>

#include "arguments.h"
#include "assembly/data.h"
#include "assembly/expression.h"
#include "assembly/lexer.h"
#include "commands.h"
#include "console.h"
#include "names.h"

enum {
    ROW_SIZE = 16,
    USUAL_ROWS = 12
};

uint16_t next_displayed;

static char printable(uint8_t byte) {
    return byte >= ' ' && byte <= '~' ? byte : '.';
}

static void display_row(uint8_t count) {
    const uint8_t *row = memory + next_displayed;
    say("%4x ", next_displayed);
    for (uint8_t at = 0; at < ROW_SIZE; at++)
        say(at < count ? " %2x" : "   ", row[at]);
    say("  ");
    for (uint8_t at = 0; at < count; at++)
        put(printable(row[at]));
    say("\n");
    next_displayed += count;
}

void display(void) {
    optional_number(&next_displayed);
    uint16_t last = next_displayed + USUAL_ROWS * ROW_SIZE - 1;
    if (optional_number(&last) && last < next_displayed)
        fail("the end lies before the start");
    no_more();
    while ((uint16_t)(last - next_displayed) >= ROW_SIZE) {
        display_row(ROW_SIZE);
        if (key_pressed())
            return;
    }
    display_row((uint8_t)(last - next_displayed + 1));
}

void fill(void) {
    uint16_t first, more = range(&first);
    uint8_t byte = to_byte(number());
    no_more();
    check_writable(first, more);
    memset(memory + first, byte, more + 1);
}

void move(void) {
    uint16_t first, more = range(&first), to = number();
    no_more();
    check_writable(to, more);
    memmove(memory + to, memory + first, more + 1);
}

void set_bytes(void) {
    optional_number(&next_displayed);
    no_more();
    for (;;) {
        say("%4x %2x ", next_displayed, memory[next_displayed]);
        read_command();
        if (lex_accept('.'))
            return;
        next_displayed += lex_at_end() ? 1 : store_code(next_displayed, data_bytes);
    }
}

void show_numbers(void) {
    uint16_t first = number(), second;
    bool two = optional_number(&second);
    no_more();
    if (two) {
        say("%4x %4x", first + second, first - second);
    } else {
        say("%4x #%u '%c'", first, first, first > UINT8_MAX ? '.' : printable((uint8_t)first));
        say_name(" %s", first);
    }
    say("\n");
}
