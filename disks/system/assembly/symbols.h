/* The symbol table, and the passes over the source that fill it.
 *
 * One pass finds every label, unless an EQU, ORG, DS or IF needs a value that is defined further
 * on. Then passes are added until nothing moves. Only the final pass writes and complains. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum symbol_flags {
    PASS_BITS = 0x0F, /* in which it was last defined; 0 if never */
    LABEL = 0x00,     /* its kind is one of these four */
    CONSTANT = 0x10,
    VARIABLE = 0x20,
    MACRO = 0x30,
    USED = 0x40,
    PUBLIC = 0x80,
};

enum {
    SYMBOL_BUCKETS = 128
};

typedef struct symbol {
    struct symbol *next;
    uint16_t value; /* of a macro: the address of its text */
    uint8_t base;   /* as `value_base` */
    uint8_t flags;
    char name[];
} symbol;

extern symbol *symbol_buckets[SYMBOL_BUCKETS];
extern bool final_pass;

/* Forgets all symbols and passes. */
void symbols_clear(void);

/* Starts the next pass. Returns false after the final one. */
bool pass_begin(void);

/* Asks for another pass, for a value that this one has had to guess. */
void pass_repeat(void);

/* The symbol or the macro that `word` names; the two do not clash. find may return NULL. */
symbol *symbol_find(bool macro);
symbol *symbol_enter(bool macro);

void symbol_label(symbol *entry, uint16_t address);

/* The value of the symbol that `word` names. */
uint16_t symbol_value(void);

/* Reads an expression on which addresses or other symbols depend. */
uint16_t deciding_expression(void);

/* Reads an expression and gives the symbol its value, if that is known yet. */
void symbol_assign(uint8_t kind, symbol *entry);
