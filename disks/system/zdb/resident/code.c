/* The commands that show and enter instructions. */
#include <string.h>

#include "arguments.h"
#include "assembly/client.h"
#include "assembly/data.h"
#include "assembly/expression.h"
#include "assembly/fault.h"
#include "assembly/lexer.h"
#include "assembly/zilog.h"
#include "commands.h"
#include "console.h"
#include "decode.h"
#include "names.h"

enum {
    USUAL_LINES = 12,
    LONGEST = 4,
    MOST_BYTES = 128 /* more than a line can give */
};

uint16_t next_listed;

static uint16_t next_assembled = 0x100;
static uint8_t bytes[MOST_BYTES], count;

void emit(uint8_t byte) {
    bytes[count++] = byte;
}

uint8_t store_code(uint16_t address, void (*translate)(void)) {
    here = address;
    count = 0;
    translate();
    lex_expect_end();
    if (fault_letter) {
        say("%s%s\n", fault_message, fault_subject);
        return 0;
    }
    if (count) {
        check_writable(address, count - 1);
        memcpy(memory + address, bytes, count);
    }
    return count;
}

static void translate_instruction(void) {
    lex_peek();
    lex_token();
    const zilog_row *row = zilog_find();
    if (row)
        zilog_assemble(row);
    else if (!strcmp(word, "DB"))
        data_bytes();
    else if (!strcmp(word, "DW"))
        data_words();
    else
        fault_about_word('S', "unknown instruction: ");
}

void assemble(void) {
    optional_number(&next_assembled);
    no_more();
    for (;;) {
        say("%4x ", next_assembled);
        read_command();
        if (lex_at_end() || lex_accept('.'))
            return;
        next_assembled += store_code(next_assembled, translate_instruction);
    }
}

static uint8_t list_instruction(void) {
    const uint8_t *instruction = memory + next_listed;
    uint8_t length = decode(instruction);
    say_name("%s:\n", next_listed);
    say("%4x  ", next_listed);
    for (uint8_t at = 0; at < LONGEST; at++)
        say(at < length ? "%2x " : "   ", instruction[at]);
    put(' ');
    say_decoded();
    next_listed += length;
    return length;
}

void list(void) {
    uint16_t last;
    optional_number(&next_listed);
    bool has_end = optional_number(&last);
    no_more();
    if (!has_end) {
        for (uint8_t lines = 0; lines < USUAL_LINES; lines++)
            list_instruction();
        return;
    }
    if (last < next_listed)
        fail("the end lies before the start");
    for (uint16_t left = last - next_listed; left >= list_instruction() && !key_pressed();)
        left = last - next_listed;
}
