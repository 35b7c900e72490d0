#include "script.h"

#include "console.h"
#include "reader.h"
#include "scan.h"

enum {
    PARAMETERS = 10,
    CONTROL_MASK = 0x1F,
};

file script;
uint16_t script_line;

static const char *parameters[PARAMETERS];

_Noreturn void script_reject(const char *cause) {
    fail("%f, line %u: %s", &script, script_line, cause);
}

/* Commas are part of a parameter, as in A,B=C, but for one before a blank. */
static bool ends_parameter(const char *text) {
    return *text <= ' ' || (*text == ',' && text[1] == ' ');
}

/* $0 is the script's name. */
static void find_parameters(void) {
    for (uint8_t number = 0; number < PARAMETERS; number++) {
        scan_peek();
        parameters[number] = scan_at;
        while (*scan_at > ' ')
            scan_at++;
    }
}

static void expand_dollar(char c) {
    if (c == '$')
        script_append(c);
    else if (is_digit(c))
        for (const char *text = parameters[c - '0']; !ends_parameter(text); text++)
            script_append(*text);
    else
        script_reject("$ needs a digit; write $$ for a dollar sign");
}

static void expand_caret(char c) {
    c = upper(c);
    if (c == '^')
        script_append(c);
    else if (c >= '@' && c <= '_')
        script_append(c & CONTROL_MASK);
    else
        script_reject("^ needs a letter; write ^^ for a caret");
}

void script_scan_command(void) {
    const char *command = scan_at;
    scan_one_file(&script);
    if (file_has_type(&script, "   "))
        file_set_type(&script, "SUB");
    scan_at = command;
    find_parameters();
}

void script_read(void) {
    static reader in;
    static uint8_t in_buffer[RECORD_SIZE];
    reader_open(&in, &script, in_buffer, sizeof in_buffer);
    char c = reader_text(&in);
    while (c != END_OF_TEXT) {
        script_line++;
        script_begin_line();
        for (; c != '\r' && c != '\n' && c != END_OF_TEXT; c = reader_text(&in)) {
            if (c == '$')
                expand_dollar(reader_text(&in));
            else if (c == '^')
                expand_caret(reader_text(&in));
            else
                script_append(c);
        }
        script_end_line();
        if (c == '\r')
            c = reader_text(&in);
        if (c == '\n')
            c = reader_text(&in);
    }
}
