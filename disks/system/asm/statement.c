#include "statement.h"

#include <string.h>

#include "assembly/client.h"
#include "assembly/data.h"
#include "assembly/expression.h"
#include "assembly/fault.h"
#include "assembly/hex_output.h"
#include "assembly/intel.h"
#include "assembly/lexer.h"
#include "assembly/report.h"
#include "assembly/symbols.h"
#include "listing.h"
#include "scan.h"

const bool asm_rules = true;
uint16_t location, start_address;
bool hex_wanted;

static bool skipping, ended;
static symbol *label; /* that of the current statement, while it has no value yet */

void emit(uint8_t byte) {
    if (final_pass) {
        listing_byte(location, byte);
        if (hex_wanted)
            hex_put(location, byte);
    }
    location++;
}

bool name_hides_operator(void) {
    return true;
}

uint16_t name_value(void) {
    int value = intel_register();
    if (value < 0 && !symbol_find(false))
        value = intel_opcode();
    return value < 0 ? symbol_value() : (uint16_t)value;
}

static void place_label(uint16_t address) {
    if (label)
        symbol_label(label, address);
    label = NULL;
}

static void assign(uint8_t kind) {
    if (!label) {
        fault('L', "the name to define is missing");
        return;
    }
    symbol_assign(kind, label);
    if (kind == CONSTANT)
        listing_value(label->value, '=');
    label = NULL;
}

static void equate(void) {
    assign(CONSTANT);
}

static void set(void) {
    assign(VARIABLE);
}

/* A label on this line gets the new address. */
static void origin(void) {
    location = deciding_expression();
    listing_value(location, '\0');
    place_label(location);
}

static void storage(void) {
    listing_value(location, '\0');
    location += deciding_expression();
}

static void end(void) {
    listing_value(location, '\0');
    if (!lex_at_end())
        start_address = expression();
    ended = true;
}

/* Only the lowest bit counts, and the next ENDIF ends the skipping: conditions do not nest. */
static void begin_condition(void) {
    skipping = !(deciding_expression() & 1);
}

static void end_condition(void) {
}

static const struct directive {
    const char *name;
    void (*run)(void);
    bool takes_label; /* else the label gets the statement's address beforehand */
} directives[] = {
    {"DB", data_bytes, false},
    {"DW", data_words, false},
    {"DS", storage, false},
    {"EQU", equate, true},
    {"SET", set, true},
    {"ORG", origin, true},
    {"END", end, false},
    {"IF", begin_condition, false},
    {"ENDIF", end_condition, false},
    {"TITLE", lex_skip_rest, false},
};

/* If `word` names an instruction or a directive, carries it out and returns true. */
static bool operation(void) {
    const intel_row *row = intel_find();
    if (row) {
        place_label(location);
        intel_assemble(row);
        return true;
    }
    /* Sources that are meant for MAC too have this. PAGE is still free to be a symbol. */
    if (!strcmp(word, "PAGE") && is_digit(lex_peek())) {
        lex_token();
        return true;
    }
    const struct directive *each = directives;
    for (uint8_t left = sizeof directives / sizeof *directives; left; left--, each++) {
        if (each->name[0] == word[0] && !strcmp(each->name, word)) {
            if (!each->takes_label)
                place_label(location);
            each->run();
            return true;
        }
    }
    return false;
}

/* A label needs no colon, and may stand in any column. */
static void statement(void) {
    here = location;
    if (lex_word() && !operation()) {
        if (intel_register() >= 0)
            fault_about_word('S', "a register cannot be a label: ");
        label = symbol_enter(false);
        bool has_colon = lex_accept(':');
        if ((lex_word() && !operation()) || (label && !lex_at_end())) {
            if (!has_colon)
                lex_recall(label->name);
            fault_about_word('L', "unknown instruction: ");
        }
    }
    place_label(location);
    lex_expect_end();
}

static void skipped_statement(void) {
    for (uint8_t words = 0; words < 2 && lex_word(); words++) {
        if (!strcmp(word, "ENDIF"))
            skipping = false;
        lex_accept(':');
    }
}

static void assemble_line(void) {
    char separator;
    cursor = line;
    do {
        if (is_digit(lex_peek()))
            lex_token(); /* a line number */
        bool is_comment = lex_peek() == '*';
        char *end_of_statement = lex_statement_end();
        separator = *end_of_statement;
        *end_of_statement = '\0';
        if (skipping)
            skipped_statement();
        else if (!is_comment)
            statement();
        *end_of_statement = separator;
        cursor = end_of_statement + 1;
    } while (separator && !ended);
}

void assemble_file(const file *named) {
    static line_file source;
    line_file_open(&source, named);
    reported_file = &source;
    location = 0;
    skipping = ended = false;
    for (fault_letter = '\0'; !ended && line_file_read(&source); fault_letter = '\0') {
        assemble_line();
        if (final_pass) {
            report_fault();
            listing_line();
        }
    }
    if (skipping && final_pass) {
        fault('S', "ENDIF is missing");
        report_fault();
    }
}
