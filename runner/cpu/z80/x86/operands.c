/* From the guest's operands to the host's. */
#include "cpu/z80/x86/generator.h"

x86_register x86_pair(unsigned place) {
    static const x86_register pairs[] = {HOST_BC, HOST_DE, HOST_HL, HOST_SP, HOST_IX, HOST_IY};
    static_assert(JIT_IX == JIT_SP + 1 && JIT_IY == JIT_IX + 1, "the order of the table");
    assert(place >= JIT_BC && place <= JIT_IY);
    return pairs[place - JIT_BC];
}

unsigned x86_wanted(const x86_generator *g) {
    return g->step->live_after & g->in->writes;
}

x86_operand x86_value(const x86_generator *g) {
    const jit_number *number = &g->in->value;
    return number->variable ? AT(HOST_MEMORY, number->address) : CONSTANT(number->value);
}

void x86_guard_store(x86_generator *g, x86_operand memory, int size) {
    memory.value += VIEW_OFFSET(marks);
    x86_compute(g->code, X86_CMP, size, memory, CONSTANT(0));
    x86_add_detour(g, X86_BAIL, X86_NOT_ZERO);
}

static x86_operand indexed(x86_generator *g, x86_register index) {
    const jit_number *displacement = &g->in->displacement;
    if (displacement->variable) {
        x86_widen_signed_byte(g->code, HOST_ADDRESS, AT(HOST_MEMORY, displacement->address));
        x86_address(g->code, 4, HOST_ADDRESS, AT_SUM(index, HOST_ADDRESS, 0));
    } else {
        x86_address(g->code, 4, HOST_ADDRESS, AT(index, (displacement->value ^ 0x80) - 0x80));
    }
    x86_widen(g->code, 2, HOST_ADDRESS, REG(HOST_ADDRESS));
    /* BIT reads the WZ that it has just set. */
    if ((x86_wanted(g) & JIT_WZ) || g->in->operation == JIT_TEST_BIT) {
        x86_move(g->code, 4, REG(HOST_WZ), REG(HOST_ADDRESS));
    }
    return AT_SUM(HOST_MEMORY, HOST_ADDRESS, 0);
}

/* WZ becomes the next address; when A is stored, with A as its high byte. */
static x86_operand direct(x86_generator *g, x86_operand address) {
    jit_code *code = g->code;
    if (address.kind == X86_MEMORY) {
        x86_widen(code, 2, HOST_ADDRESS, address);
        address = REG(HOST_ADDRESS);
    }
    bool fixed = address.kind == X86_CONSTANT;
    if ((x86_wanted(g) & JIT_WZ) && g->in->source == Z80_A) {
        x86_move(code, 4, REG(HOST_WZ), REG(HOST_A));
        x86_shift(code, X86_SHL, 4, REG(HOST_WZ), 8);
        x86_move(code, 1, REG(HOST_WZ), fixed ? CONSTANT(address.value + 1) : address);
        if (!fixed) {
            x86_unary(code, X86_INC, 1, REG(HOST_WZ));
        }
    } else if ((x86_wanted(g) & JIT_WZ) && fixed) {
        x86_move(code, 4, REG(HOST_WZ), CONSTANT(address.value + 1));
    } else if (x86_wanted(g) & JIT_WZ) {
        x86_address(code, 4, HOST_WZ, AT(address.base, 1));
    }
    return fixed ? AT(HOST_MEMORY, address.value) : AT_SUM(HOST_MEMORY, address.base, 0);
}

static x86_operand find(x86_generator *g, unsigned place) {
    switch (place) {
    case Z80_B: return HIGH(HOST_BC);
    case Z80_C: return REG(HOST_BC);
    case Z80_D: return HIGH(HOST_DE);
    case Z80_E: return REG(HOST_DE);
    case Z80_H: return HIGH(HOST_HL);
    case Z80_L: return REG(HOST_HL);
    case Z80_A: return REG(HOST_A);
    /* flow.c parks IX and IY in memory around an instruction that uses their halves. */
    case JIT_IXH: return VIEW(cpu.ixh);
    case JIT_IXL: return VIEW(cpu.ixl);
    case JIT_IYH: return VIEW(cpu.iyh);
    case JIT_IYL: return VIEW(cpu.iyl);
    case Z80_AT_HL: return AT_SUM(HOST_MEMORY, HOST_HL, 0);
    case JIT_AT_BC: return direct(g, REG(HOST_BC));
    case JIT_AT_DE: return direct(g, REG(HOST_DE));
    case JIT_AT_VALUE: return direct(g, x86_value(g));
    case JIT_AT_IX: return indexed(g, HOST_IX);
    case JIT_AT_IY: return indexed(g, HOST_IY);
    case JIT_VALUE: return x86_value(g);
    default: return REG(x86_pair(place));
    }
}

x86_operand x86_locate(x86_generator *g, unsigned place, int size) {
    x86_operand operand = find(g, place);
    if (place == g->in->target && jit_in_memory(place)) {
        x86_guard_store(g, operand, size);
    }
    return operand;
}
