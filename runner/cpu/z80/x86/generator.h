/* What the parts of the x86-64 backend share: where the guest's state lives, and the block at
 * hand. Guest registers are kept zero-extended, so that each can index memory or a table. */
#pragma once

#include "cpu/z80/x86/assembler.h"

#define HOST_A RAX
#define HOST_BC RCX
#define HOST_DE RDX
#define HOST_HL RBX
#define HOST_MEMORY RBP  /* guest memory, and around it the rest of z80_view */
#define HOST_ADDRESS RSI /* scratch: a computed guest address */
#define HOST_VALUE RDI   /* scratch */
#define HOST_F R8
#define HOST_SP R9
#define HOST_WZ R10 /* only its low 16 bits count; during a jump it is the new pc, exactly */
#define HOST_IX R11
#define HOST_IY R12
#define HOST_CLOCK R13
#define HOST_CODE R14   /* the code area, and before it the jit_tables */
#define HOST_RESULT R15 /* scratch */

#define VIEW_OFFSET(field) ((int)offsetof(z80_view, field) - (int)offsetof(z80_view, memory))
#define VIEW(field) AT(HOST_MEMORY, VIEW_OFFSET(field))
#define FLAG_TABLE(name, index) AT_SUM(HOST_MEMORY, index, VIEW_OFFSET(tables.name))
#define TABLES_OFFSET(field) ((int)offsetof(jit_tables, field) - (int)sizeof(jit_tables))

typedef enum x86_detour_kind {
    X86_BAIL, /* to the interpreter, before the step */
    X86_TAKE, /* the step's jump or return, which is seldom taken */
    X86_JOIN, /* to the step's destination */
} x86_detour_kind;

/* A jump to code that is placed after the block's main path, or later within it. */
typedef struct x86_detour {
    x86_detour_kind kind;
    uint32_t jump;
    const jit_step *step;
    int32_t unpaid;
} x86_detour;

typedef struct x86_generator {
    jit_code *code;
    const z80_view *view;
    const jit_runtime *runtime;
    jit_lookups *lookups;
    const jit_block *block;
    const jit_step *step;
    const jit_instruction *in;
    int32_t unpaid;   /* the cost of the steps before this one that is not off the clock yet */
    uint8_t mirrored; /* the guest's flags that the host's flags show at this point */
    uint32_t places[JIT_BLOCK_INSTRUCTIONS];
    x86_detour detours[2 * JIT_BLOCK_INSTRUCTIONS];
    int detour_count;
} x86_generator;

/* detours.c */

void x86_add_detour(x86_generator *g, x86_detour_kind kind, x86_condition condition);

/* operands.c */

x86_register x86_pair(unsigned place);

/* The instruction's own operand: a constant, or its place in memory if it is variable. */
x86_operand x86_value(const x86_generator *g);

/* Finds an operand. For memory this may use HOST_ADDRESS, sets WZ, and if the place is the
 * instruction's target, guards the store. The host's flags change only by that guard. */
x86_operand x86_locate(x86_generator *g, unsigned place, int size);

/* Leaves the instruction to the interpreter if `size` bytes at `memory` have a mark. Nothing of
 * the guest's but WZ may have changed yet. */
void x86_guard_store(x86_generator *g, x86_operand memory, int size);

/* Those of the flags and WZ that the instruction writes and something may read. */
unsigned x86_wanted(const x86_generator *g);

/* transfers.c and arithmetic.c */

void x86_generate_transfer(x86_generator *g);
void x86_generate_push(x86_generator *g, x86_operand value);
void x86_generate_pop(x86_generator *g, x86_register target);
void x86_generate_arithmetic(x86_generator *g);
