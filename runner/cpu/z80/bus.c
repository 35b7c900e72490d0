/* The cycles of the I/O bus. */
#include "cpu/z80/core.h"

int z80_bus_in(z80 *cpu, uint16_t port, unsigned delay) {
    if (cpu->bus.in == NULL) {
        return 0xff;
    }
    cpu->cycles += delay;
    int value = cpu->bus.in(cpu->bus.context, port);
    cpu->cycles -= delay;
    return value;
}

void z80_bus_out(z80 *cpu, uint16_t port, uint8_t value, unsigned delay) {
    if (cpu->bus.out != NULL) {
        cpu->cycles += delay;
        cpu->bus.out(cpu->bus.context, port, value);
        cpu->cycles -= delay;
    }
}
