/* The instructions that the engines leave alone, and interrupts. */
#include "cpu/z80/bus.h"
#include "cpu/z80/core.h"

static void finish(z80 *cpu, unsigned length, int64_t cost, bool wrote_flags) {
    cpu->pc = (uint16_t)(cpu->pc + length);
    cpu->q = wrote_flags ? cpu->f : 0;
    cpu->after_ei = cpu->after_ld_a_ir = false;
    z80_spend(cpu, cost);
}

static void set_flags_but_carry(z80 *cpu, unsigned flags) {
    cpu->f = (uint8_t)((cpu->f & Z80_FLAG_C) | flags);
}

/* NULL in the place of (HL), where IN only sets flags and OUT sends 0. */
static uint8_t *byte_register(z80 *cpu, unsigned operand) {
    uint8_t *const all[] = {&cpu->b, &cpu->c, &cpu->d, &cpu->e, &cpu->h, &cpu->l, NULL, &cpu->a};
    return all[operand];
}

static bool input_through_c(z80_core *core, uint8_t *target) {
    z80 *cpu = &core->cpu;
    int value = z80_bus_in(cpu, cpu->bc, 8);
    if (value == Z80_NOT_READY) {
        return false;
    }
    cpu->wz = (uint16_t)(cpu->bc + 1);
    if (target != NULL) {
        *target = (uint8_t)value;
    }
    set_flags_but_carry(cpu, core->first.tables.logic[(uint8_t)value]);
    finish(cpu, 2, Z80_COST(12, 2), true);
    return true;
}

static void output_through_c(z80 *cpu, const uint8_t *source) {
    z80_bus_out(cpu, cpu->bc, source ? *source : 0, 8);
    cpu->wz = (uint16_t)(cpu->bc + 1);
    finish(cpu, 2, Z80_COST(12, 2), false);
}

static void negate(z80_core *core) {
    z80 *cpu = &core->cpu;
    unsigned result = 0U - cpu->a;
    cpu->f = core->first.tables.arithmetic[result & 0xff] |
             core->first.tables.difference[(cpu->a ^ result) & 0x1ff];
    cpu->a = (uint8_t)result;
    finish(cpu, 2, Z80_COST(8, 2), true);
}

static void return_from_interrupt(z80 *cpu, bool is_reti) {
    finish(cpu, 0, Z80_COST(14, 2), false);
    cpu->pc = cpu->wz = z80_pop(cpu);
    cpu->iff1 = cpu->iff2;
    if (is_reti && cpu->bus.reti != NULL) {
        cpu->bus.reti(cpu->bus.context);
    }
}

/* LD I,A; LD R,A; LD A,I; LD A,R. */
static void move_special(z80_core *core, unsigned which) {
    z80 *cpu = &core->cpu;
    uint8_t *special = which & 1 ? &cpu->r : &cpu->i;
    finish(cpu, 2, Z80_COST(9, 2), false);
    if (which & 2) {
        cpu->a = *special;
        set_flags_but_carry(cpu,
                            core->first.tables.arithmetic[cpu->a] | (cpu->iff2 ? Z80_FLAG_PV : 0));
        cpu->q = cpu->f;
        cpu->after_ld_a_ir = true;
    } else {
        *special = cpu->a;
    }
}

static void rotate_digits(z80_core *core, bool left) {
    z80 *cpu = &core->cpu;
    unsigned old = cpu->memory[cpu->hl];
    unsigned digit = cpu->a & 0x0fU;
    z80_store(core->view, cpu->hl, (uint8_t)(left ? old << 4 | digit : digit << 4 | old >> 4));
    cpu->a = (uint8_t)((cpu->a & 0xf0U) | (left ? old >> 4 : old & 0x0f));
    cpu->wz = (uint16_t)(cpu->hl + 1);
    set_flags_but_carry(cpu, core->first.tables.logic[cpu->a]);
    finish(cpu, 2, Z80_COST(18, 2), true);
}

static processor_stop run_extended(z80_core *core, uint8_t opcode, uint64_t until_cycle) {
    static const uint8_t modes[] = {0, 0, 1, 2};
    z80 *cpu = &core->cpu;
    unsigned y = opcode >> 3 & 7;
    bool ready = true;
    if ((opcode & 0344) == 0240) {
        ready = z80_block_instruction(core, opcode, until_cycle);
    } else if (opcode >> 6 != 1 || (opcode | 010) == 0177) {
        finish(cpu, 2, Z80_COST(8, 2), false);
    } else {
        switch (opcode & 7) {
        case 0: ready = input_through_c(core, byte_register(cpu, y)); break;
        case 1: output_through_c(cpu, byte_register(cpu, y)); break;
        case 4: negate(core); break;
        case 5:
            return_from_interrupt(cpu, y == 1);
            return core->view->marks[cpu->pc] & Z80_MARK_WATCH ? PROCESSOR_WATCH
                                                               : PROCESSOR_DEADLINE;
        case 6:
            cpu->im = modes[y & 3];
            finish(cpu, 2, Z80_COST(8, 2), false);
            break;
        default:
            if (y < 4) {
                move_special(core, y);
            } else {
                rotate_digits(core, y & 1);
            }
        }
    }
    return ready ? PROCESSOR_DEADLINE : PROCESSOR_STALL;
}

processor_stop z80_control(z80_core *core, uint64_t until_cycle) {
    z80 *cpu = &core->cpu;
    uint8_t opcode = cpu->memory[cpu->pc];
    uint8_t operand = cpu->memory[cpu->pc + 1];
    int64_t cost = core->first.tables.cost[opcode];
    /* The 8080 puts the port number on both halves of the address bus. */
    uint16_t port = (uint16_t)((core->first.i8080 ? operand : cpu->a) << 8 | operand);
    switch (opcode) {
    case 0047:
        cpu->af = z80_decimal_adjust(&core->first.tables, core->first.i8080, cpu->a, cpu->f);
        finish(cpu, 1, cost, !core->first.i8080);
        break;
    case 0166:
        cpu->halted = true;
        finish(cpu, 1, cost, false);
        return PROCESSOR_HALT;
    case 0323:
        z80_bus_out(cpu, port, cpu->a, 7);
        cpu->wz = (uint16_t)(cpu->a << 8 | (uint8_t)(operand + 1));
        finish(cpu, 2, cost, false);
        break;
    case 0333: {
        int value = z80_bus_in(cpu, port, 7);
        if (value == Z80_NOT_READY) {
            return PROCESSOR_STALL;
        }
        cpu->a = (uint8_t)value;
        cpu->wz = (uint16_t)(port + 1);
        finish(cpu, 2, cost, false);
        break;
    }
    case 0355: return run_extended(core, operand, until_cycle);
    case 0373:
        finish(cpu, 1, cost, false);
        cpu->iff1 = cpu->iff2 = cpu->after_ei = true;
        break;
    default: /* a prefix that the next one overrides */
        finish(cpu, 1, cost, cpu->q);
        core->interrupts_held = true;
    }
    return PROCESSOR_DEADLINE;
}

static void call_handler(z80 *cpu, unsigned cycles) {
    cpu->iff1 = cpu->halted = false;
    z80_store(Z80_CORE(cpu)->view, --cpu->sp, (uint8_t)(cpu->pc >> 8));
    z80_store(Z80_CORE(cpu)->view, --cpu->sp, (uint8_t)cpu->pc);
    finish(cpu, 0, Z80_COST(cycles, 1), false);
}

bool z80_accept_interrupt(z80_core *core) {
    z80 *cpu = &core->cpu;
    if (core->interrupts_held) {
        return false;
    }
    if (core->nmi) {
        core->nmi = false;
        call_handler(cpu, 11);
        cpu->pc = cpu->wz = 0x66;
        return true;
    }
    if (cpu->after_ei) {
        return false;
    }
    /* On an NMOS part, LD A,I and LD A,R see IFF2 already cleared by this interrupt. */
    if (cpu->after_ld_a_ir) {
        cpu->f &= (uint8_t)~Z80_FLAG_PV;
    }
    cpu->iff2 = false;
    uint8_t vector = cpu->bus.acknowledge ? cpu->bus.acknowledge(cpu->bus.context) : 0xff;
    call_handler(cpu, core->first.i8080 ? 11 : cpu->im == 2 ? 19 : 13);
    cpu->pc = cpu->wz = cpu->im == 2   ? z80_read_word(cpu, (uint16_t)(cpu->i << 8 | vector))
                        : cpu->im == 1 ? 0x38
                                       : vector & 0x38;
    return true;
}
