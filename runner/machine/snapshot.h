/* The CPU's registers and memory at one moment. */
#pragma once

#include "cpu/z80/z80.h"

typedef struct snapshot {
    z80 cpu;
    uint8_t memory[Z80_MEMORY_SIZE];
} snapshot;

void snapshot_take(snapshot *s, const z80 *cpu);
/* The count of T-states goes on. */
void snapshot_restore(const snapshot *s, z80 *cpu);

/* R is left out: it never rests, and a program that uses it has to put it somewhere else. */
bool snapshot_same_registers(const snapshot *s, const z80 *cpu);
/* It may stop counting once it is past `enough`. */
unsigned snapshot_changed_bytes(const snapshot *s, const z80 *cpu, unsigned enough);
