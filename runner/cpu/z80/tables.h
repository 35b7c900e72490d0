/* What sets the models apart, as tables that both engines read: timing and flags. */
#pragma once

#include "cpu/z80/z80.h"

/* A clock counts down T-states and opcode fetches (for R) in one integer, so that an instruction
 * costs one subtraction. It is negative once its T-states are spent. */
enum {
    Z80_CLOCK_SHIFT = 20,
    Z80_LONGEST_SLICE = 1 << Z80_CLOCK_SHIFT, /* T-states, so that the fetches cannot overflow */
};
#define Z80_COST(cycles, fetches) (((int64_t)(cycles) << Z80_CLOCK_SHIFT) + (fetches))

/* What a prefix or a taken branch adds to an opcode's own cost. */
#define Z80_COST_BRANCH Z80_COST(5, 0)
#define Z80_COST_RETURN Z80_COST(6, 0)
#define Z80_COST_CALL(i8080) Z80_COST((i8080) ? 6 : 7, 0)
#define Z80_COST_DISPLACEMENT(opcode) Z80_COST((opcode) == 0x36 ? 5 : 8, 0)
#define Z80_COST_CB_REGISTER Z80_COST(4, 1)
#define Z80_COST_CB_MEMORY(is_test) Z80_COST((is_test) ? 8 : 11, 1)
#define Z80_COST_CB_INDEXED(is_test) Z80_COST((is_test) ? 12 : 15, 0)
#define Z80_COST_ED_ARITHMETIC Z80_COST(11, 1)
#define Z80_COST_ED_LOAD Z80_COST(16, 1)

enum {
    Z80_FLAGS_XY = Z80_FLAG_X | Z80_FLAG_Y,
    Z80_FLAGS_SZP = Z80_FLAG_S | Z80_FLAG_Z | Z80_FLAG_PV,
    /* The engines leave anything in N, X and Y of an 8080; whatever shows F sets them right. */
    I8080_FLAGS = Z80_FLAGS_SZP | Z80_FLAG_H | Z80_FLAG_C,
    I8080_FLAGS_SET = Z80_FLAG_N,
};

typedef struct z80_tables {
    int64_t cost[256]; /* by opcode, a branch not taken */
    /* Flags by result. */
    uint8_t arithmetic[256];
    uint8_t logic[256];
    uint8_t increment[256];
    uint8_t decrement[256];
    /* The other flags of a sum or difference, by its carries: nine bits of left ^ right ^ result.
     */
    uint8_t sum[512];
    uint8_t difference[512];
} z80_tables;

void z80_tables_init(z80_tables *tables, z80_model model);

/* AF after DAA. */
uint16_t z80_decimal_adjust(const z80_tables *tables, bool i8080, uint8_t a, uint8_t f);

/* The opcodes that a Z80 added act as NOP, JMP, RET or CALL on an 8080. */
uint8_t i8080_documented_opcode(uint8_t opcode);
