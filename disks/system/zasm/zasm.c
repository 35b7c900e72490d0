/* ZASM: a macro assembler for the Z80 and the 8080, that makes programs or modules for a linker. */
#include <string.h>

#include "assembly/expression.h"
#include "assembly/fault.h"
#include "assembly/lexer.h"
#include "assembly/report.h"
#include "assembly/space.h"
#include "code.h"
#include "console.h"
#include "dialect.h"
#include "include.h"
#include "listing.h"
#include "module.h"
#include "output.h"
#include "scan.h"
#include "statement.h"

const char program_name[] = "ZASM";

static file input, output;
static writer *result;
static bool wants_hex, wants_listing, wants_intel, wants_maps;
static const char *options; /* the rest of the command, after the file names */

static const struct {
    char text[3];
    bool *flag;
} switches[] = {
    {"/H", &wants_hex},  {"/I", &wants_intel},  {"/L", &wants_listing},
    {"/M", &wants_maps}, {"/R", &wants_module}, {"/T", &trims_space},
};

static bool option_follows(void) {
    return scan_peek() == '/' || scan_at[strcspn(scan_at, " =")] == '=';
}

static void define_symbol(void) {
    size_t length = strcspn(scan_at, " ");
    memcpy(line, scan_at, length);
    line[length] = '\0';
    cursor = line;
    if (lex_word() && lex_accept('='))
        symbol_assign(CONSTANT, symbol_enter(false));
    else
        fault('S', "");
    lex_expect_end();
    if (fault_letter)
        fail("not understood: %s", line);
    scan_at += length;
}

static void read_option(void) {
    for (uint8_t i = 0; i < sizeof switches / sizeof *switches; i++) {
        if (scan_take(switches[i].text)) {
            *switches[i].flag = true;
            return;
        }
    }
    if (!scan_take("/P=")) {
        define_symbol();
        return;
    }
    for (include_path = scan_at; *scan_at > ' '; scan_at++)
        if (*scan_at < 'A' || *scan_at > 'P')
            fail("/P= takes letters of drives: %s", include_path);
}

/* The symbols have to be defined anew in each pass. */
static void read_options(void) {
    radix = 10;
    for (scan_at = options; scan_peek();)
        read_option();
}

static void read_command(void) {
    scan_one_file(&input);
    if (!source_find(&input, "MACZ80ASM   "))
        fail("%f not found", &input);
    if (option_follows())
        memset(output.name, ' ', sizeof output.name);
    else
        scan_file(&output);
    if (file_is_pattern(&output))
        fail("%f: wildcards are not allowed here", &output);
    if (!output.drive)
        output.drive = input.drive;
    if (output.name[0] == ' ')
        memcpy(output.name, input.name, NAME_LENGTH);
    options = scan_at;
    include_path = "";
    pass_begin();
    read_options();
    if (wants_hex)
        file_set_type(&output, "HEX");
    else if (file_has_type(&output, "   "))
        file_set_type(&output, wants_module ? "REL" : "COM");
    wants_module |= file_has_type(&output, "REL");
    if (wants_module && wants_hex)
        fail("/H and /R exclude each other");
    if (!memcmp(output.name, input.name, sizeof input.name))
        fail("%f is the source's own name", &output);
}

static void open_outputs(void) {
    static file listing;
    output_open(&output);
    if (wants_listing) {
        file_copy_name(&listing, &output);
        file_set_type(&listing, "PRN");
        listing_open(&listing);
    }
}

static void assemble(void) {
    if (discard_unfinished)
        discard_unfinished();
    space_init();
    symbols_clear();
    code_clear();
    if (wants_module)
        relocation_begin();
    memcpy(module_name, input.name, NAME_LIMIT);
    module_name[strcspn(module_name, " ")] = '\0';
    while (!trial_given_up && pass_begin()) {
        dialect_begin_pass();
        read_options();
        if (final_pass)
            open_outputs();
        code_begin_pass();
        source_open(&input);
        statements_assemble();
        code_end_pass(!wants_module && file_has_type(&output, "COM"));
    }
    if (final_pass)
        result = output_finish();
}

int main(void) {
    space_init();
    lex_init();
    read_command();
    prefers_m80 = wants_intel || file_has_type(&input, "MAC");
    prefers_slr = !wants_intel && file_has_type(&input, "Z80");
    dialect_try(wants_maps ? MAPS : wants_intel ? INTEL : ZILOG, assemble);
    if (!fault_count) {
        if (lowest == UINT16_MAX && !wrapped && !wants_module)
            fail("the source makes no code");
        writer_complete(result);
    }
    listing_close();
    report_total();
    writer_close(result);
    return 0;
}
