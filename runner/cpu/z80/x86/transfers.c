/* Loads, the stack and exchanges. But for a guard, they leave the host's flags alone, so that a
 * jump can still use them. */
#include "cpu/z80/x86/generator.h"

static void load_byte(x86_generator *g) {
    x86_operand source = x86_locate(g, g->in->source, 1);
    x86_operand target = x86_locate(g, g->in->target, 1);
    if (g->in->target == Z80_A) {
        x86_widen(g->code, 1, HOST_A, source);
        return;
    }
    if (source.kind == X86_MEMORY && target.kind == X86_MEMORY) {
        x86_widen(g->code, 1, HOST_VALUE, source);
        source = REG(HOST_VALUE);
    }
    x86_move(g->code, 1, target, source);
}

static void load_word(x86_generator *g) {
    x86_operand source = x86_locate(g, g->in->source, 2);
    x86_operand target = x86_locate(g, g->in->target, 2);
    if (target.kind == X86_MEMORY) {
        x86_move(g->code, 2, target, source);
    } else {
        x86_widen(g->code, 2, target.base, source);
    }
}

void x86_generate_push(x86_generator *g, x86_operand value) {
    x86_operand top = AT_SUM(HOST_MEMORY, HOST_ADDRESS, 0);
    x86_address(g->code, 4, HOST_ADDRESS, AT(HOST_SP, -2));
    x86_widen(g->code, 2, HOST_ADDRESS, REG(HOST_ADDRESS));
    x86_guard_store(g, top, 2);
    x86_move(g->code, 2, top, value);
    x86_move(g->code, 4, REG(HOST_SP), REG(HOST_ADDRESS));
}

void x86_generate_pop(x86_generator *g, x86_register target) {
    x86_widen(g->code, 2, target, AT_SUM(HOST_MEMORY, HOST_SP, 0));
    x86_address(g->code, 4, HOST_SP, AT(HOST_SP, 2));
    x86_widen(g->code, 2, HOST_SP, REG(HOST_SP));
}

static void push_af(x86_generator *g) {
    jit_code *code = g->code;
    x86_move(code, 4, REG(HOST_VALUE), REG(HOST_A));
    x86_shift(code, X86_SHL, 4, REG(HOST_VALUE), 8);
    x86_compute(code, X86_OR, 4, REG(HOST_VALUE), REG(HOST_F));
    if (g->view->i8080) {
        x86_compute(code, X86_AND, 4, REG(HOST_VALUE), CONSTANT(0xff00 | I8080_FLAGS));
        x86_compute(code, X86_OR, 4, REG(HOST_VALUE), CONSTANT(I8080_FLAGS_SET));
    }
    x86_generate_push(g, REG(HOST_VALUE));
}

static void pop_af(x86_generator *g) {
    x86_generate_pop(g, HOST_A);
    x86_widen(g->code, 1, HOST_F, REG(HOST_A));
    x86_widen(g->code, 1, HOST_A, HIGH(HOST_A));
}

static void exchange(x86_generator *g, int size, x86_register held, x86_operand other) {
    x86_widen(g->code, size, HOST_VALUE, other);
    x86_move(g->code, size, other, REG(held));
    x86_move(g->code, 4, REG(held), REG(HOST_VALUE));
}

static void exchange_top(x86_generator *g) {
    x86_operand top = AT_SUM(HOST_MEMORY, HOST_SP, 0);
    x86_guard_store(g, top, 2);
    exchange(g, 2, x86_pair(g->in->target), top);
    if (x86_wanted(g) & JIT_WZ) {
        x86_move(g->code, 4, REG(HOST_WZ), REG(HOST_VALUE));
    }
}

static void set_interrupts(x86_generator *g, bool enabled) {
    if (enabled) {
        x86_compute(g->code, X86_CMP, 1, VIEW(interrupt), CONSTANT(0));
        x86_add_detour(g, X86_BAIL, X86_NOT_ZERO);
    }
    x86_move(g->code, 1, VIEW(cpu.iff1), CONSTANT(enabled));
    x86_move(g->code, 1, VIEW(cpu.iff2), CONSTANT(enabled));
}

void x86_generate_transfer(x86_generator *g) {
    const jit_instruction *in = g->in;
    switch (in->operation) {
    case JIT_LOAD: load_byte(g); break;
    case JIT_LOAD_WORD: load_word(g); break;
    case JIT_PUSH:
        if (in->source == JIT_AF) {
            push_af(g);
        } else {
            x86_generate_push(g, REG(x86_pair(in->source)));
        }
        break;
    case JIT_POP:
        if (in->target == JIT_AF) {
            pop_af(g);
        } else {
            x86_generate_pop(g, x86_pair(in->target));
        }
        break;
    case JIT_EXCHANGE_DE:
        x86_move(g->code, 4, REG(HOST_VALUE), REG(HOST_DE));
        x86_move(g->code, 4, REG(HOST_DE), REG(HOST_HL));
        x86_move(g->code, 4, REG(HOST_HL), REG(HOST_VALUE));
        break;
    case JIT_EXCHANGE_TOP: exchange_top(g); break;
    case JIT_EXCHANGE_AF:
        exchange(g, 1, HOST_F, VIEW(cpu.af2));
        exchange(g, 1, HOST_A, AT(HOST_MEMORY, VIEW_OFFSET(cpu.af2) + 1));
        break;
    case JIT_EXCHANGE_ALL:
        exchange(g, 2, HOST_BC, VIEW(cpu.bc2));
        exchange(g, 2, HOST_DE, VIEW(cpu.de2));
        exchange(g, 2, HOST_HL, VIEW(cpu.hl2));
        break;
    case JIT_DISABLE:
    case JIT_ENABLE: set_interrupts(g, in->operation == JIT_ENABLE); break;
    default: break;
    }
    if (in->may_bail || (in->writes & JIT_FLAGS)) {
        g->mirrored = 0;
    }
}
