#include "cpu/z80/foresight.h"

enum {
    PREFIX_BITS = 0xCB,
    PREFIX_IX = 0xDD,
    PREFIX_MORE = 0xED,
    PREFIX_IY = 0xFD,
    AT_HL = 6, /* as an operand's number */
    HALT = 0x76,
};

static bool uses_hl(uint8_t opcode) {
    unsigned target = opcode >> 3 & 7, source = opcode & 7;
    if (opcode >= 0x40 && opcode < 0xC0)
        return opcode != HALT && (source == AT_HL || (opcode < 0x80 && target == AT_HL));
    return opcode >= 0x34 && opcode <= 0x36;
}

static processor_step through(const z80 *cpu, int pointer) {
    return (processor_step){.at = cpu->pc, .has_pointer = true, .pointer = (uint16_t)pointer};
}

static processor_step indexed(const z80 *cpu, uint16_t base, uint8_t opcode) {
    if (opcode != PREFIX_BITS && !uses_hl(opcode))
        return (processor_step){.at = cpu->pc};
    return through(cpu, base + (int8_t)cpu->memory[(uint16_t)(cpu->pc + 2)]);
}

processor_step z80_foresee(const z80 *cpu) {
    uint8_t opcode = cpu->memory[cpu->pc], second = cpu->memory[(uint16_t)(cpu->pc + 1)];
    processor_step plain = {.at = cpu->pc};
    switch (opcode) {
    case 0x02:
    case 0x0A: return through(cpu, cpu->bc);
    case 0x12:
    case 0x1A: return through(cpu, cpu->de);
    case 0xCD: return through(cpu, cpu->sp); /* CALL, so that a recursion shows */
    case PREFIX_IX: return indexed(cpu, cpu->ix, second);
    case PREFIX_IY: return indexed(cpu, cpu->iy, second);
    case PREFIX_MORE: return (second & 0xE4) == 0xA0 ? through(cpu, cpu->hl) : plain; /* blocks */
    case PREFIX_BITS:
        plain = (second & 7) == AT_HL ? through(cpu, cpu->hl) : plain;
        plain.shifts = second < 0x40;
        return plain;
    default:
        plain.shifts = (opcode & 0xE7) == 0x07 || opcode == 0x29; /* RLCA to RRA; ADD HL,HL */
        return uses_hl(opcode) ? through(cpu, cpu->hl) : plain;
    }
}
