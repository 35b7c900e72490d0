/* Switches between the debugger and the program. */
#pragma once

#include "cpm.h"

/* In the order in which context.s pops them. */
typedef struct registers {
    uint16_t other_af, other_bc, other_de, other_hl;
    uint16_t af, bc, de, hl, ix, iy;
    uint16_t sp, pc;
} registers;

enum {
    SIGN = 0x80,
    ZERO = 0x40,
    PARITY = 0x04,
    CARRY = 0x01
};

extern registers cpu;

#define ADDRESS_OF(pointer) ((uint16_t)(uintptr_t)(pointer))
#define WORD_AT(address) (*(uint16_t *)(memory + (address)))

/* The debugger's own memory. */
extern uint8_t debugger_base[], debugger_end[];

/* Runs from `address` with the registers in `cpu`, until one of the two below is reached. */
void context_run(uint16_t address);

/* To be reached by a restart, whose address becomes cpu.pc. */
void context_trap(void);

/* To be reached by a jump. Leaves cpu.pc alone. */
void context_save(void);
