/* A CPU's banks, or a plain model of them: a CPU with flat memory, whose lower part is exchanged
 * with a copy at each switch. The functions are those of z80.h. */
#pragma once

#include "cpu/z80/z80.h"

typedef struct cpu_banks {
    z80 *cpu;
    bool modelled;
    unsigned count, selected;
    uint32_t size;
    uint8_t (*copies)[Z80_MEMORY_SIZE]; /* the model's, by bank; release with free() */
} cpu_banks;

void cpu_banks_set(cpu_banks *b, unsigned count, uint32_t size);
void cpu_banks_select(cpu_banks *b, unsigned bank);
void cpu_banks_read(cpu_banks *b, unsigned bank, uint16_t address, void *bytes, size_t size);
void cpu_banks_write(cpu_banks *b, unsigned bank, uint16_t address, const void *bytes, size_t size);
