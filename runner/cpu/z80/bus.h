/* The cycles of the I/O bus. Each starts `delay` T-states after `cycles`. */
#pragma once

#include "cpu/z80/z80.h"

static inline int z80_bus_in(z80 *cpu, uint16_t port, unsigned delay) {
    if (cpu->bus.in == NULL) {
        return 0xff;
    }
    cpu->cycles += delay;
    int value = cpu->bus.in(cpu->bus.context, port);
    cpu->cycles -= delay;
    return value;
}

static inline void z80_bus_out(z80 *cpu, uint16_t port, uint8_t value, unsigned delay) {
    if (cpu->bus.out != NULL) {
        cpu->cycles += delay;
        cpu->bus.out(cpu->bus.context, port, value);
        cpu->cycles -= delay;
    }
}
