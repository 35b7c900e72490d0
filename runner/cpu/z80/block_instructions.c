/* LDI, CPI, INI, OUTI and their relatives. A repeating move or search does all the rounds that
 * nothing can observe in bulk, and the last one in full. */
#include "cpu/z80/bus.h"
#include "cpu/z80/view.h"

#include <string.h>

enum {
    MOVE,
    SEARCH,
    INPUT,
    OUTPUT
};
enum {
    ROUND_CYCLES = 16,
    REPEAT_CYCLES = 5
};

static unsigned smaller(unsigned a, unsigned b) {
    return a < b ? a : b;
}

/* The rounds that BC and the deadline both allow before the last. */
static unsigned leading_rounds(const z80 *cpu, uint64_t until_cycle) {
    uint64_t left = until_cycle > cpu->cycles ? until_cycle - cpu->cycles - 1 : 0;
    uint64_t in_time = left / (ROUND_CYCLES + REPEAT_CYCLES);
    uint16_t counted = (uint16_t)(cpu->bc - 1);
    return in_time < counted ? (unsigned)in_time : counted;
}

static void skip_rounds(z80 *cpu, unsigned rounds, int step) {
    if (rounds > 0) {
        cpu->hl = (uint16_t)(cpu->hl + step * (int)rounds);
        cpu->bc = (uint16_t)(cpu->bc - rounds);
        cpu->wz = (uint16_t)(cpu->pc + 1);
        cpu->cycles += (uint64_t)rounds * (ROUND_CYCLES + REPEAT_CYCLES);
        z80_spend(cpu, Z80_COST(0, 2 * rounds));
    }
}

static unsigned distance(unsigned from, unsigned to, int step) {
    return (step > 0 ? to - from : from - to) & 0xffff;
}

/* Does a move as one memmove or memset, if that is all it amounts to. */
static bool move_at_once(z80_core *core, unsigned rounds, int step) {
    const z80 *cpu = &core->cpu;
    unsigned from = step > 0 ? cpu->hl : cpu->hl + 1U - rounds;
    unsigned to = step > 0 ? cpu->de : cpu->de + 1U - rounds;
    unsigned lead = distance(cpu->hl, cpu->de, step);
    if (from > Z80_MEMORY_SIZE - rounds || to > Z80_MEMORY_SIZE - rounds ||
        (lead > 1 && lead < rounds) || !z80_view_unmarked(core->view, to, rounds)) {
        return false;
    }
    if (lead == 1) {
        memset(core->view->memory + to, cpu->memory[cpu->hl], rounds);
    } else {
        memmove(core->view->memory + to, core->view->memory + from, rounds);
    }
    return true;
}

static void move_in_bulk(z80_core *core, unsigned rounds, int step) {
    z80 *cpu = &core->cpu;
    /* Each round fetches the instruction anew, so stop short of overwriting it. */
    rounds = smaller(rounds, distance(cpu->de, cpu->pc, step));
    rounds = smaller(rounds, distance(cpu->de, cpu->pc + 1U, step));
    if (rounds > 0 && !move_at_once(core, rounds, step)) {
        rounds = z80_unrefused(core, cpu->de, step, rounds);
        for (int i = 0; i < (int)rounds; i++) {
            uint8_t value = cpu->memory[(uint16_t)(cpu->hl + i * step)];
            z80_store(core->view, (uint16_t)(cpu->de + i * step), value);
        }
    }
    cpu->de = (uint16_t)(cpu->de + step * (int)rounds);
    skip_rounds(cpu, rounds, step);
}

static void search_in_bulk(z80_core *core, unsigned rounds, int step) {
    z80 *cpu = &core->cpu;
    unsigned misses = 0;
    while (misses < rounds && cpu->memory[(uint16_t)(cpu->hl + step * (int)misses)] != cpu->a) {
        misses++;
    }
    skip_rounds(cpu, misses, step);
}

/* Counts BC down, and returns the flags that moves and searches share. */
static unsigned count_down(z80 *cpu, unsigned xy_source) {
    return (--cpu->bc ? Z80_FLAG_PV : 0) | (xy_source & Z80_FLAG_X) |
           (xy_source << 4 & Z80_FLAG_Y) | (cpu->f & Z80_FLAG_C);
}

/* Each round returns whether a repeating instruction goes on. */
static bool move_round(z80_core *core, int step) {
    z80 *cpu = &core->cpu;
    uint8_t value = cpu->memory[cpu->hl];
    z80_store(core->view, cpu->de, value);
    cpu->de = (uint16_t)(cpu->de + step);
    cpu->f = (uint8_t)(count_down(cpu, cpu->a + value) | (cpu->f & (Z80_FLAG_S | Z80_FLAG_Z)));
    return cpu->bc != 0;
}

static bool search_round(z80_core *core, int step) {
    z80 *cpu = &core->cpu;
    uint8_t value = cpu->memory[cpu->hl];
    uint8_t result = (uint8_t)(cpu->a - value);
    unsigned half = (cpu->a ^ value ^ result) & Z80_FLAG_H;
    cpu->wz = (uint16_t)(cpu->wz + step);
    cpu->f = (uint8_t)(count_down(cpu, result - (half >> 4)) | half | Z80_FLAG_N |
                       (core->first.tables.arithmetic[result] & (Z80_FLAG_S | Z80_FLAG_Z)));
    return cpu->bc != 0 && result != 0;
}

static bool set_transfer_flags(z80_core *core, uint8_t value, uint8_t addend, bool repeating) {
    z80 *cpu = &core->cpu;
    unsigned sum = (unsigned)value + addend;
    unsigned flags = core->first.tables.arithmetic[cpu->b] | (value >> 6 & Z80_FLAG_N) | sum >> 8;
    unsigned parity_source = (sum & 7) ^ cpu->b;
    unsigned half = sum >> 4 & Z80_FLAG_H;
    if (repeating && cpu->b != 0) {
        /* The extra T-states of a repeat pass B through the ALU once more. */
        unsigned adjusted = !half ? cpu->b : value & 0x80 ? cpu->b - 1U : cpu->b + 1U;
        parity_source ^= adjusted & 7;
        half = (adjusted ^ cpu->b) & Z80_FLAG_H;
    }
    cpu->f = (uint8_t)(flags | half | (core->first.tables.logic[parity_source] & Z80_FLAG_PV));
    return cpu->b != 0;
}

static bool input_round(z80_core *core, uint8_t value, int step, bool repeating) {
    z80 *cpu = &core->cpu;
    z80_store(core->view, cpu->hl, value);
    cpu->wz = (uint16_t)(cpu->bc + step);
    cpu->b--;
    return set_transfer_flags(core, value, (uint8_t)(cpu->c + step), repeating);
}

static bool output_round(z80_core *core, int step, bool repeating) {
    z80 *cpu = &core->cpu;
    uint8_t value = cpu->memory[cpu->hl];
    cpu->b--;
    z80_bus_out(cpu, cpu->bc, value, 12);
    cpu->wz = (uint16_t)(cpu->bc + step);
    return set_transfer_flags(core, value, (uint8_t)(cpu->l + step), repeating);
}

bool z80_block_instruction(z80_core *core, uint8_t opcode, uint64_t until_cycle) {
    z80 *cpu = &core->cpu;
    int step = opcode & 010 ? -1 : 1;
    bool repeating = opcode & 020;
    unsigned rounds = repeating ? leading_rounds(cpu, until_cycle) : 0;
    bool more;
    switch (opcode & 3) {
    case MOVE:
        move_in_bulk(core, rounds, step);
        more = move_round(core, step);
        break;
    case SEARCH:
        search_in_bulk(core, rounds, step);
        more = search_round(core, step);
        break;
    case INPUT: {
        int value = z80_bus_in(cpu, cpu->bc, 9);
        if (value == Z80_NOT_READY) {
            return false;
        }
        more = input_round(core, (uint8_t)value, step, repeating);
        break;
    }
    default: more = output_round(core, step, repeating);
    }
    cpu->hl = (uint16_t)(cpu->hl + step);
    z80_spend(cpu, Z80_COST(ROUND_CYCLES, 2));
    if (repeating && more) {
        cpu->f ^= (uint8_t)((cpu->f ^ cpu->pc >> 8) & Z80_FLAGS_XY);
        cpu->wz = (uint16_t)(cpu->pc + 1);
        cpu->cycles += REPEAT_CYCLES;
    } else {
        cpu->pc = (uint16_t)(cpu->pc + 2);
    }
    cpu->q = cpu->f;
    cpu->after_ei = cpu->after_ld_a_ir = false;
    return true;
}
