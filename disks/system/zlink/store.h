/* The program's 64K, and a list of as many bytes beside it. What does not fit into the memory that
 * is left lies in a temporary file. */
#pragma once

#include "cpm.h"

typedef enum byte_state {
    EMPTY,
    FIXED,
    MOVES,   /* the high byte of an address, which depends on where the program is loaded */
    SETTLED, /* fixed, and no longer part of a chain */
} byte_state;

/* Of the byte that was fetched last. */
extern byte_state fetched_state;

/* From here on it takes free memory as it needs it. */
void store_open(void);
void store_close(void);

void store_put(uint16_t address, uint8_t byte, byte_state state);
uint8_t store_get(uint16_t address);

/* While this is set, addresses are those of the list. */
extern bool store_uses_list;
