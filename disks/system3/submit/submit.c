/* SUBMIT: turns a file of commands into a text for its extension, which feeds that to the CCP and
 * to programs. Each line of the text ends with a CR. */
#include <string.h>

#include "console.h"
#include "options.h"
#include "resident/input.h"
#include "scb.h"
#include "submit/script.h"
#include "writer.h"

enum {
    LONGEST_COMMAND = 231,
    LONGEST_INPUT = 255,
    INPUT_MARK = '<',
    SEPARATOR = '!',
    COMMENT_MARK = ';',
};

const char program_name[] = "SUBMIT";

static input_module *own;
static file temporary;
static writer out;
static uint8_t out_buffer[MODULE_BUFFER_SIZE];
static char line[1 + LONGEST_INPUT];
static uint16_t line_length;

/* SYSIN00.$$$ or the next free name, as jobs nest. */
static void open_temporary(void) {
    uint8_t *digits = temporary.name + 5;
    memcpy(temporary.name, "SYSIN00 $$$", NAME_SIZE);
    temporary.drive = scb()[SCB_TEMPORARY_DRIVE];
    while (file_find(&temporary)) {
        if (++digits[1] <= '9')
            continue;
        digits[1] = '0';
        if (++digits[0] > '9')
            fail("too many temporary files like SYSIN00.$$$; erase them");
    }
    writer_open(&out, &temporary, out_buffer, sizeof out_buffer);
    for (uint16_t at = 0; at < MODULE_BUFFER_SIZE; at++)
        writer_byte(&out, own->common.buffer[at]);
    own->is_temporary = true;
}

/* A text that fits into the extension needs no file. */
static void emit(char c) {
    if (own->bytes_left < MODULE_BUFFER_SIZE) {
        own->common.buffer[own->bytes_left++] = c;
        return;
    }
    if (!own->is_temporary)
        open_temporary();
    writer_byte(&out, c);
    own->bytes_left++;
}

void script_append(char c) {
    if (line_length == sizeof line)
        script_reject("longer than 255 characters");
    line[line_length++] = c;
}

/* After a ^M, the line goes on as input. */
static void emit_input(void) {
    for (uint16_t at = 0; at < line_length; at++) {
        emit(line[at]);
        if (line[at] == '\r')
            emit(INPUT_MARK);
    }
}

/* Each command of a line gets its own, so that input lines go to the last. */
static void emit_commands(void) {
    uint16_t at = 0;
    if (line_length > LONGEST_COMMAND)
        script_reject("a command line has up to 231 characters");
    while (at < line_length && (line[at] == ' ' || line[at] == '\t'))
        at++;
    bool is_comment = at < line_length && line[at] == COMMENT_MARK;
    for (at = 0; at < line_length; at++) {
        if (line[at] != SEPARATOR || is_comment) {
            emit(line[at]);
        } else if (at + 1 < line_length && line[at + 1] == SEPARATOR) {
            emit(SEPARATOR);
            emit(line[++at]);
        } else {
            emit('\r');
        }
    }
}

void script_begin_line(void) {
    line_length = 0;
}

void script_end_line(void) {
    if (line_length && line[0] == INPUT_MARK)
        emit_input();
    else
        emit_commands();
    emit('\r');
}

static bool is_found(void) {
    script.user = 0;
    if (file_find(&script))
        return true;
    script.user = 1;
    return file_find(&script) != NULL;
}

/* As the CCP has looked for it; in user area 0 too. */
static void find_script(void) {
    const uint8_t *chain = scb() + SCB_SEARCH_CHAIN;
    uint8_t named_drive = script.drive;
    for (uint8_t at = 0; !named_drive && at < SCB_CHAIN_SIZE && chain[at] != SCB_CHAIN_END; at++) {
        script.drive = chain[at];
        if (is_found())
            return;
    }
    script.drive = named_drive;
    if (!is_found())
        fail("%f not found", &script);
}

int main(void) {
    own = (input_module *)module_find(INPUT_NAME);
    scan_or_ask("Enter File to SUBMIT: ");
    script_scan_command();
    find_script();
    script_read();
    if (!own->bytes_left)
        return 0;
    if (own->is_temporary)
        writer_close(&out);
    own->is_job = own->common.echoing = true;
    own->place = own->common.buffer;
    own->common.phase = FROM_NOW_ON;
    module_start(&own->common, &temporary);
    return 0;
}
