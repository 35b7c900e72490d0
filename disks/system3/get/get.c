/* GET: takes the console's input from a file. */
#include <string.h>

#include "console.h"
#include "options.h"
#include "reader.h"
#include "resident/input.h"

#define LONGEST_TEXT 0xFFFFFFUL

const char program_name[] = "GET";

static file source;
static bool echoing = true, for_system;

static bool scan_option(void) {
    if (scan_keyword("SYSTEM", 1))
        for_system = true;
    else if (scan_keyword("PROGRAM", 1))
        for_system = false;
    else
        return scan_switch("ECHO", 1, &echoing);
    return true;
}

/* Leaves the start of the text in `start`, and returns its length. */
static uint32_t measure(uint8_t *start) {
    static reader in;
    static uint8_t buffer[MODULE_BUFFER_SIZE];
    uint32_t length = 0;
    reader_open(&in, &source, buffer, sizeof buffer);
    for (uint8_t c; (c = reader_text(&in)) != END_OF_TEXT; length++)
        if (length < MODULE_BUFFER_SIZE)
            *start++ = c;
    if (length > LONGEST_TEXT)
        fail("%f is longer than 16 MB", &source);
    return length;
}

static void get_from_file(void) {
    scan_one_file(&source);
    scan_options(scan_option);
    input_module *own = (input_module *)module_find(INPUT_NAME);
    own->bytes_left = measure(own->common.buffer);
    say("Getting console input from file: %f\n", &source);
    if (!own->bytes_left)
        return;
    own->place = own->common.buffer;
    own->common.echoing = echoing;
    own->common.wishes = MODULE_BIOS_WISH;
    own->common.phase = for_system ? FROM_NOW_ON : FOR_NEXT_COMMAND;
    if (!for_system) /* so that the CCP expects no command from it */
        memcpy(own->common.name, "GETONCE ", sizeof own->common.name);
    module_start(&own->common, &source);
}

int main(void) {
    if (!scan_peek()) {
        scan_or_ask("Enter file: ");
        get_from_file();
        return 0;
    }
    bool console = scan_keyword("CONSOLE", 3);
    scan_keyword("INPUT", 2);
    bool from = scan_keyword("FROM", 2);
    if (scan_keyword("FILE", 2)) {
        get_from_file();
        return 0;
    }
    if (!scan_keyword("CONSOLE", 3) && (from || !console))
        fail("expected FILE NAME or CONSOLE; see HELP GET");
    scan_end();
    module_request(STOP_INPUT);
    say("Getting console input from console\n");
    return 0;
}
