#include "arguments.h"

#include <string.h>

#include "assembly/client.h"
#include "assembly/expression.h"
#include "assembly/fault.h"
#include "assembly/lexer.h"
#include "console.h"
#include "context.h"
#include "names.h"

const bool asm_rules = false;

bool name_hides_operator(void) {
    return false;
}

/* A dot tells a name such as ADD from the number. */
uint16_t name_value(void) {
    const uint16_t *value = name_find(word);
    if (!value && word[0] == '.' && !(value = name_find(word + 1)))
        fault_about_word('U', "no such name: ");
    if (value && word[strspn(word, "0123456789ABCDEF")])
        return *value;
    return word_as_number();
}

void read_command(void) {
    cursor = read_line();
    fault_letter = '\0';
}

static void check_fault(void) {
    if (fault_letter)
        fail("%s%s", fault_message, fault_subject);
}

bool optional_number(uint16_t *value) {
    if (lex_at_end() || lex_accept(','))
        return false;
    uint16_t read = number();
    *value = read;
    return true;
}

uint16_t number(void) {
    uint16_t value = expression();
    check_fault();
    lex_accept(',');
    return value;
}

void no_more(void) {
    lex_expect_end();
    check_fault();
}

uint16_t range(uint16_t *first) {
    *first = number();
    uint16_t last = number();
    if (last < *first)
        fail("the end lies before the start");
    return last - *first;
}

void check_writable(uint16_t address, uint16_t more) {
    uint16_t base = program_limit, last = address + more;
    if (last < address || (last >= base && address < ADDRESS_OF(debugger_end)))
        fail("that would overwrite the debugger at %4x", base);
}
