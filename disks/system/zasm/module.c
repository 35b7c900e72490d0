#include "module.h"

#include <string.h>

#include "assembly/client.h"
#include "assembly/expression.h"
#include "assembly/fault.h"
#include "assembly/lexer.h"
#include "code.h"
#include "dialect.h"
#include "output.h"
#include "rel/output.h"

char module_name[NAME_LIMIT + 1];
bool module_moved;

static const symbol *block;            /* a common one: see code.s */
static uint8_t selected, wanted_block; /* the bases of such blocks */
static uint16_t item_address;          /* for the next link item */
static char extension[NAME_LIMIT + 1];
static bool written; /* the bytes that are being emitted are in the file already */

/* The symbol in hand, with a copy of its fields: sdcc makes less code of that than of a pointer. */
static symbol *each;
static symbol held;

static void for_each_symbol(void (*visit)(void)) {
    for (symbol **bucket = symbol_buckets; bucket != symbol_buckets + SYMBOL_BUCKETS; bucket++) {
        for (symbol *next = *bucket; next; next = next->next) {
            each = next;
            memcpy(&held, next, sizeof held);
            visit();
        }
    }
}

static uint8_t name_length(const char *name) {
    uint8_t length = (uint8_t)strlen(name);
    return length < NAME_LIMIT ? length : NAME_LIMIT;
}

static void put_name(const char *name) {
    rel_put_name(name_length(name), name);
}

static void put_named(rel_link_item item, const char *name) {
    rel_put_item(item);
    put_name(name);
}

/* The block without a name has a blank for one. */
static void put_block_name(void) {
    const char *name = block->name + 1;
    put_name(*name ? name : " ");
}

static void note_if_wanted(void) {
    if (held.base == wanted_block && each->name[0] == '/')
        block = each;
}

static bool find_block(uint8_t base) {
    wanted_block = base;
    block = NULL;
    for_each_symbol(note_if_wanted);
    return block != NULL;
}

/* Makes REL_COMMON mean the base, if that is a common block's. */
static rel_segment segment_of(uint8_t base) {
    if (base < REL_COMMON)
        return base;
    if (base != selected) {
        find_block(selected = base);
        rel_put_item(REL_SELECT_COMMON);
        put_block_name();
    }
    return REL_COMMON;
}

static void put_item_at(rel_link_item item, uint8_t base) {
    rel_segment segment = segment_of(base);
    rel_put_item(item);
    rel_put_address(segment, item_address);
}

static void announce(void) {
    if (held.flags & PUBLIC)
        put_named(REL_ENTRY, each->name);
}

void module_begin(void) {
    selected = 0;
    put_named(REL_MODULE, module_name);
    for_each_symbol(announce);
    for (uint8_t base = REL_COMMON; find_block(base); base++) {
        item_address = block->value;
        put_item_at(REL_COMMON_SIZE, REL_ABSOLUTE);
        put_block_name();
    }
    item_address = data_size;
    put_item_at(REL_DATA_SIZE, REL_ABSOLUTE);
    item_address = code_size;
    put_item_at(REL_CODE_SIZE, REL_CODE);
}

void module_request(void) {
    if (word_length > REL_LONGEST_NAME) {
        fault_about_word('S', "too long for a file's name: ");
    } else if (final_pass && wants_module) {
        rel_put_item(REL_REQUEST);
        rel_put_name(word_length, word);
    }
}

void module_place(void) {
    module_moved = false;
    item_address = address;
    put_item_at(REL_LOCATION, segment_base);
}

void module_byte(uint8_t byte) {
    if (written)
        return;
    if (module_moved)
        module_place();
    rel_put_byte(byte);
}

static void put_extension(uint8_t length) {
    rel_put_item(REL_EXTENSION);
    rel_put_name(length, extension);
}

static void put_operator(uint8_t which) {
    extension[0] = REL_OPERATOR;
    extension[1] = which;
    put_extension(2);
}

static void put_term(const term *from) {
    static term one;
    memcpy(&one, from, sizeof one);
    if (one.kind == COMPLEX) {
        put_operator((uint8_t)one.value);
    } else if (one.kind == EXTERNAL) {
        extension[0] = REL_SYMBOL;
        memcpy(extension + 1, one.external->name, NAME_LIMIT);
        put_extension(name_length(one.external->name) + 1);
    } else {
        extension[0] = REL_VALUE;
        extension[1] = segment_of(one.kind);
        memcpy(extension + 2, &one.value, sizeof one.value);
        put_extension(4);
    }
}

/* A link does not say which common block it leads to, and one to the absolute 0 ends the chain. */
static bool can_be_chained(void) {
    return segment_base ? segment_base < REL_COMMON : address != 0;
}

static void put_chained(uint16_t offset) {
    item_address = offset;
    if (offset)
        put_item_at(REL_PLUS_OFFSET, REL_ABSOLUTE);
    memcpy(&held, last_external, sizeof held);
    rel_put_word(held.base - EXTERNAL, held.value);
    held.base = EXTERNAL + segment_base;
    held.value = address;
    memcpy(last_external, &held, sizeof held);
}

static void put_value(uint8_t how, uint16_t value) {
    if (module_moved)
        module_place();
    written = true;
    if (how == REL_STORE_WORD && value_base < EXTERNAL) {
        rel_put_word(segment_of(value_base), value);
    } else if (how == REL_STORE_WORD && value_base == EXTERNAL && can_be_chained()) {
        put_chained(value);
    } else {
        for (const term *next = terms; next != terms_end; next++)
            put_term(next);
        put_operator(how);
        rel_put_byte(0);
        if (how == REL_STORE_WORD)
            rel_put_byte(0);
    }
}

void module_store(uint8_t how, uint16_t value) {
    if (final_pass)
        put_value(how, value);
    emit((uint8_t)value);
    if (how == REL_STORE_WORD)
        emit(value >> 8);
    written = false;
}

/* M80 and RMAC ask for an external name that is not used, which can draw a module from a library.
 * Z80ASM does not. */
static void conclude(void) {
    const char *name = each->name;
    item_address = held.value;
    if (held.base >= EXTERNAL && (held.flags & USED || !prefers_slr))
        put_item_at(REL_CHAIN_EXTERNAL, held.base - EXTERNAL);
    else if (held.flags & PUBLIC && held.base < ALIAS)
        put_item_at(REL_PUBLIC, held.base);
    else
        return;
    put_name(name);
}

void module_end(void) {
    for_each_symbol(conclude);
    item_address = start_address;
    put_item_at(REL_END_MODULE, start_base);
    rel_align();
    rel_put_end();
}
