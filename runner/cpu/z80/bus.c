/* Time, and the cycles of the I/O bus within it. */
#include "cpu/z80/core.h"

void z80_spend(z80 *cpu, int64_t cost) {
    cpu->cycles += (uint64_t)(cost >> Z80_CLOCK_SHIFT);
    cpu->r = (uint8_t)((cpu->r & 0x80) | ((cpu->r + cost) & 0x7f));
}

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
