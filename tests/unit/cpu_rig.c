#include "cpu_rig.h"

#include "unit.h"

#include <stdlib.h>

void cpu_rig_write(z80 *cpu, uint16_t address, const char *hex) {
    for (; *hex != '\0'; hex += 2) {
        hex += *hex == ' ';
        const char digits[] = {hex[0], hex[1], '\0'};
        z80_write(cpu, address++, (uint8_t)strtoul(digits, NULL, 16));
    }
}

z80 *cpu_rig_new(z80_model model, processor_engine engine, const char *hex) {
    z80 *cpu = z80_new(model, engine, NULL);
    cpu_rig_write(cpu, 0x100, hex);
    cpu->pc = 0x100;
    cpu->sp = CPU_RIG_STACK;
    return cpu;
}

void cpu_rig_run_to_halt(z80 *cpu) {
    cpu->pc = 0x100;
    cpu->halted = false;
    assert_int_equal(z80_run(cpu, cpu->cycles + CPU_RIG_LONG_ENOUGH), PROCESSOR_HALT);
}
