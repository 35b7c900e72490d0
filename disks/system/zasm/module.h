/* Writes the code as a module of a REL file. */
#pragma once

#include "assembly/symbols.h"
#include "file.h"

/* A base is REL_ABSOLUTE, REL_CODE, REL_DATA, a common block's from REL_COMMON on, or one of these.
 */
enum {
    ALIAS = 0xFB, /* of a symbol: its value is the address of an external one */
    /* The value of an external symbol is the head of its chain, whose segment is added to this. */
    EXTERNAL = 0xFC,
    COMPLEX = 0xFF, /* of a value that the linker must work out; and the kind of an operator */
    NAME_LIMIT = 6, /* as many characters as M80 and RMAC pass on */
};

/* The last expression, in postfix order, as relocation.s has noted it. */
typedef struct term {
    uint8_t kind; /* a base */
    union {
        uint16_t value; /* a number, or a rel_operator */
        const symbol *external;
    };
    uint8_t about_part[3];
} term;
extern term *terms, *terms_end;
extern symbol *last_external; /* the one that an expression has named last */

/* Makes relocation.s follow all expressions from here on. */
void relocation_begin(void);

extern char module_name[NAME_LIMIT + 1];
extern bool module_moved; /* the address is another than the file knows */

/* Before the final pass, and after it. */
void module_begin(void);
void module_end(void);

void module_place(void);
void module_byte(uint8_t byte);

/* Emits `value`, that of the last expression, whose base is not 0. `how` is a REL_STORE_ operator.
 */
void module_store(uint8_t how, uint16_t value);

/* Asks for the library that `word` names. */
void module_request(void);
