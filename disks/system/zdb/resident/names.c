#include "names.h"

#include <string.h>

#include "assembly/lexer.h"
#include "console.h"
#include "context.h"
#include "reader.h"
#include "scan.h"

enum {
    BDOS_VECTOR = 6,
    JUMP_SIZE = 3,
    JP = 0xC3,
    ADDRESS_DIGITS = 4,
};

typedef struct {
    uint16_t value;
    char name[WORD_LIMIT + 1]; /* only as long as it needs to be */
} entry;

uint16_t program_limit;

static uint8_t *newest;
static reader in;
static entry read;
static bool is_over;

void names_forget(void) {
    newest = debugger_base;
    WORD_AT(BDOS_VECTOR) = program_limit = ADDRESS_OF(debugger_base);
}

/* Reads a word as the entry's name, and returns the character after it. */
static char read_word(void) {
    char *end = read.name, c;
    while ((c = reader_text(&in)) > ' ')
        if (end != read.name + WORD_LIMIT)
            *end++ = upper(c);
    *end = '\0';
    is_over = c == END_OF_TEXT;
    return c;
}

/* An entry is four hex digits, one blank and a name. */
static bool read_entry(void) {
    if (read_word() != ' ' || strlen(read.name) != ADDRESS_DIGITS)
        return false;
    scan_at = read.name;
    if (!scan_hex(&read.value) || *scan_at)
        return false;
    read_word();
    return read.name[0];
}

void names_read(const file *named, uint16_t floor) {
    static uint8_t record[RECORD_SIZE];
    uint16_t count = 0;
    reader_open(&in, named, record, sizeof record);
    names_forget();
    for (is_over = false; !is_over;) {
        if (!read_entry())
            continue;
        uint8_t size = sizeof read.value + strlen(read.name) + 1;
        if (ADDRESS_OF(newest) - size - JUMP_SIZE < floor) {
            say("There is no room for all names\n");
            break;
        }
        newest = memcpy(newest - size, &read, size);
        count++;
    }
    if (count) {
        WORD_AT(BDOS_VECTOR) = program_limit = ADDRESS_OF(newest) - JUMP_SIZE;
        memory[program_limit] = JP;
        WORD_AT(program_limit + 1) = ADDRESS_OF(debugger_base);
    }
    say("Names from %f: %u\n", named, count);
}

/* By the name, unless that is NULL. */
static const entry *find(const char *name, uint16_t value) {
    const entry *oldest = NULL;
    for (const entry *each = (const entry *)newest; (const uint8_t *)each < debugger_base;
         each = (const entry *)(each->name + strlen(each->name) + 1))
        if (name ? !strcmp(each->name, name) : each->value == value)
            oldest = each;
    return oldest;
}

void say_name(const char *format, uint16_t address) {
    const entry *found = find(NULL, address);
    if (found)
        say(format, found->name);
}

const uint16_t *name_find(const char *name) {
    return (const uint16_t *)find(name, 0);
}
