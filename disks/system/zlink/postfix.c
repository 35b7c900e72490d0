#include "postfix.h"

#include <string.h>

#include "console.h"

enum {
    DEEPEST = 16,
    VALUE_LENGTH = 4,
    WORD_BITS = 16,
};

value result;

static value stack[DEEPEST];
static uint8_t depth;

void value_of_item(const module *in) {
    const area *within = item_area(in);
    result.number = item.value;
    result.growth = 0;
    if (within) {
        result.number += within->base;
        result.growth = ONE_PAGE;
    }
}

/* Like LINK, PRL and SPR files have absolute externals relocated too. That is how MP/M's programs
 * find their page zero, and a BIOS of CP/M 3 the system's variables. */
void value_of_symbol(const char *name) {
    const symbol *external = symbol_find(name);
    if (!external)
        rel_damaged("it has changed");
    result.number = symbol_value(external);
    result.growth =
        external->within || output_is == OUTPUT_PRL || output_is == OUTPUT_SPR ? ONE_PAGE : 0;
}

static _Noreturn void malformed(void) {
    rel_damaged("an expression is malformed");
}

static void pop(value *to) {
    if (!depth)
        malformed();
    *to = stack[--depth];
}

/* Nothing has a sign, as in L80, though M80 divides with one. */
static uint16_t apply(uint16_t left, uint16_t right) {
    switch (item.name[1]) {
    case REL_HIGH: return right >> 8;
    case REL_LOW: return right & 0xFF;
    case REL_NOT: return ~right;
    case REL_NEGATE: return -right;
    case REL_SUBTRACT: return left - right;
    case REL_ADD: return left + right;
    case REL_MULTIPLY: return left * right;
    case REL_DIVIDE: return right ? left / right : 0;
    case REL_MODULO: return right ? left % right : 0;
    case REL_AND: return left & right;
    case REL_OR: return left | right;
    case REL_XOR: return left ^ right;
    case REL_SHIFT_RIGHT: return right < WORD_BITS ? left >> right : 0;
    case REL_SHIFT_LEFT: return right < WORD_BITS ? left << right : 0;
    case REL_EQUAL: return -(left == right);
    case REL_UNEQUAL: return -(left != right);
    case REL_LESS: return -(left < right);
    case REL_NOT_GREATER: return -(left <= right);
    case REL_GREATER: return -(left > right);
    case REL_NOT_LESS: return -(left >= right);
    default: malformed();
    }
}

static void operate(const module *in) {
    static value left, right;
    uint8_t which = item.name[1];
    pop(&right);
    if (which >= REL_SUBTRACT)
        pop(&left);
    result.number = apply(left.number, right.number);
    result.growth = apply(left.number + left.growth, right.number + right.growth) - result.number;
    if ((which == REL_DIVIDE || which == REL_MODULO) && !right.number) {
        begin_fault(in);
        say("an expression divides by zero\n");
    }
}

uint8_t postfix_take(const module *in) {
    uint8_t detail = item.name[1];
    switch (item.name[0]) {
    case REL_SYMBOL: value_of_symbol(item.name + 1); break;
    case REL_VALUE:
        if (item.length != VALUE_LENGTH || detail > REL_COMMON)
            malformed();
        item.segment = detail;
        memcpy(&item.value, item.name + 2, sizeof item.value);
        value_of_item(in);
        break;
    case REL_OPERATOR:
        if (detail == REL_STORE_BYTE || detail == REL_STORE_WORD) {
            pop(&result);
            return detail == REL_STORE_BYTE ? 1 : 2;
        }
        operate(in);
        break;
    case REL_ORIGIN_FILE: return 0;
    default: rel_damaged("an extension is unknown");
    }
    if (depth == DEEPEST)
        malformed();
    stack[depth++] = result;
    return 0;
}

void postfix_check_empty(void) {
    if (depth)
        malformed();
}
