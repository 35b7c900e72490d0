/* Short programs for the tests of the CPU. */
#pragma once

#include "cpu/z80/z80.h"

enum {
    CPU_RIG_STACK = 0x8000,
    CPU_RIG_LONG_ENOUGH = 100000000
};

/* Writes bytes given in hex, such as "3e01 c9". */
void cpu_rig_write(z80 *cpu, uint16_t address, const char *hex);

/* A CPU about to run such bytes at 100h. */
z80 *cpu_rig_new(z80_model model, processor_engine engine, const char *hex);

/* Runs from 100h, and fails unless the program comes to a HALT. */
void cpu_rig_run_to_halt(z80 *cpu);
