/* Works out the expressions that an assembler leaves to the linker. */
#pragma once

#include "program.h"

/* `growth` is what the number gains when the program is loaded one page higher. */
typedef struct {
    uint16_t number, growth;
} value;

enum {
    ONE_PAGE = 0x100
};

/* What the three functions leave. */
extern value result;

/* Of the current item's address. */
void value_of_item(const module *in);
void value_of_symbol(const char *name);

/* Takes the current item, an extension. If that ends an expression, returns the size to store. */
uint8_t postfix_take(const module *in);

/* At a module's end. */
void postfix_check_empty(void);
