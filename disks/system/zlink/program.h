/* The modules, COMMON blocks and symbols of the program, and its faults. */
#pragma once

#include "rel/input.h"
#include "request.h"

typedef struct {
    uint16_t base, size;
} area;

typedef struct module {
    struct module *next;
    const input *source;
    rel_position start;
    origins from;
    /* By rel_segment. The absolute one reaches from the lowest location to the highest. */
    area areas[REL_COMMON];
    char name[REL_LONGEST_NAME + 1];
} module;

typedef struct common {
    struct common *next;
    const module *owner; /* the first to name it */
    area block;
    char name[REL_LONGEST_NAME + 1];
} common;

typedef enum symbol_state {
    DECLARED, /* as external, but no code wants it */
    WANTED,
    DEFINED,
} symbol_state;

typedef struct symbol {
    struct symbol *next;
    symbol_state state;
    const module *owner; /* which defines it, or else was the first to want it */
    const area *within;  /* NULL if it is absolute */
    uint16_t offset;
    char name[];
} symbol;

extern module *modules;
extern common *commons;
extern uint16_t undefined_count;

/* Zeroed memory that stays. */
void *new_record(size_t size);

/* Each returns NULL if there is none. */
common *common_find(const char *name);
symbol *symbol_find(const char *name);

/* Finds a symbol, or makes it a declared one. */
symbol *symbol_enter(const char *name, const module *owner);
uint16_t symbol_value(const symbol *defined);

/* `visit` may reuse the symbol's `next`, if nothing is to be found afterwards. */
void symbols_each(void (*visit)(symbol *));

/* The area that the current item's address counts from, or NULL. */
const area *item_area(const module *in);

/* Takes REL_SELECT_COMMON and REL_COMMON_SIZE. A module starts with no block selected. */
extern common *selected;
void select_common(void);

/* Prints "FILE, module NAME". */
void say_module(const module *named);

/* Starts the line of a fault, after which linking goes on to find more. */
void begin_fault(const module *in);
void fail_if_faults(void);
