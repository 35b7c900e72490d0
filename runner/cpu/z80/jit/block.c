#include "cpu/z80/jit/block.h"

static bool within(const jit_number *number, uint16_t address) {
    return (uint16_t)(address - number->address) < number->size;
}

/* Marks the operands that the program keeps changing. False if it changes more than those. */
static bool allow_for_changes(const z80_view *view, const jit_history *history,
                              jit_instruction *in) {
    for (unsigned i = 0; i < in->length; i++) {
        uint16_t address = (uint16_t)(in->address + i);
        if (!jit_is_unsettled(history, address, view->cpu.cycles)) {
            continue;
        }
        if (within(&in->displacement, address)) {
            in->displacement.variable = true;
        } else if (within(&in->value, address) && in->operation != JIT_BRANCH) {
            in->value.variable = true;
        } else {
            return false;
        }
    }
    return true;
}

static bool has_fixed_target(const jit_instruction *in) {
    return (in->operation == JIT_JUMP || in->operation == JIT_BRANCH) && !in->value.variable;
}

static bool is_jumped_to(const jit_block *block, uint16_t address) {
    for (int i = 0; i < block->count; i++) {
        const jit_instruction *in = &block->steps[i].in;
        if (has_fixed_target(in) && in->value.value == address) {
            return true;
        }
    }
    return false;
}

/* Whether what follows the last instruction is known to be code. After a call it may be data. */
static bool goes_on(const jit_block *block, const jit_history *history, uint16_t next) {
    const jit_instruction *last = &block->steps[block->count - 1].in;
    return !jit_is_jump(last) || last->variant != JIT_ALWAYS || is_jumped_to(block, next) ||
           (last->operation == JIT_CALL && history->heat[next] > 0);
}

/* A block is entered with Q clear, so one that is cut short should not end by setting it. */
static void cut_short(jit_block *block) {
    while (block->count > 1 && block->steps[block->count - 1].in.sets_q) {
        block->size = (uint8_t)(block->size - block->steps[--block->count].in.length);
    }
}

static void collect(const z80_view *view, const jit_history *history, int limit, jit_block *block) {
    int64_t cost = 0;
    do {
        jit_instruction in;
        unsigned address = (unsigned)block->start + block->size;
        jit_decode(view, (uint16_t)address, &in);
        cost += in.cost + in.taken_cost;
        if (block->count == limit || block->size + in.length > JIT_BLOCK_BYTES ||
            cost >= Z80_COST(JIT_BLOCK_CYCLES, 0)) {
            cut_short(block);
            return;
        }
        if (address + in.length >= Z80_MEMORY_SIZE || !allow_for_changes(view, history, &in)) {
            return;
        }
        block->size = (uint8_t)(block->size + in.length);
        if (in.operation <= JIT_CONTROL) {
            block->sequel = in.operation == JIT_CONTROL ? Z80_EXIT_CONTROL : Z80_EXIT_INTERPRET;
            return;
        }
        block->steps[block->count++] = (jit_step){.in = in, .destination = JIT_OUTSIDE};
    } while (goes_on(block, history, (uint16_t)(block->start + block->size)));
}

static int find_destination(const z80_view *view, const jit_block *block, uint16_t address) {
    for (int i = 0; i < block->count && !(view->marks[address] & Z80_MARK_WATCH); i++) {
        const jit_instruction *in = &block->steps[i].in;
        if (in->address == address) {
            /* SCF and CCF must know whether the instruction before them set Q. */
            bool q_differs = i > 0 && block->steps[i - 1].in.sets_q;
            return in->operation == JIT_CHANGE_CARRY && q_differs ? JIT_OUTSIDE : i;
        }
    }
    return JIT_OUTSIDE;
}

static void connect(const z80_view *view, const jit_history *history, jit_block *block) {
    for (int i = 0; i < block->count; i++) {
        jit_step *step = &block->steps[i];
        const jit_instruction *in = &step->in;
        if (has_fixed_target(in)) {
            step->destination = find_destination(view, block, in->value.value);
            step->often_taken = history->heat[in->value.value] > view->hot / 2;
        }
        if (step->destination != JIT_OUTSIDE) {
            block->steps[step->destination].is_destination = true;
        }
        step->returns_here =
            in->operation == JIT_CALL && !(view->marks[in->address + in->length] & Z80_MARK_WATCH);
    }
}

/* Wherever translated code can be left, the whole state must be right. */
static void find_live_state(const z80_view *view, jit_block *block) {
    unsigned all = JIT_WZ | (view->i8080 ? I8080_FLAGS : JIT_FLAGS);
    unsigned live = all;
    for (int i = block->count - 1; i >= 0; i--) {
        jit_step *step = &block->steps[i];
        const jit_instruction *in = &step->in;
        step->live_after = (uint16_t)live;
        if (jit_is_jump(in)) {
            unsigned taken =
                step->destination > i ? block->steps[step->destination].live_before : all;
            live = (in->variant == JIT_ALWAYS ? 0 : live) |
                   (in->operation == JIT_JUMP_THROUGH ? taken : taken & ~(unsigned)JIT_WZ);
        }
        live = (((in->may_bail ? all : live) & ~(unsigned)in->writes) | in->reads) & all;
        step->live_before = (uint16_t)live;
    }
}

void jit_plan_block(const z80_view *view, const jit_history *history, uint16_t start, int limit,
                    jit_block *block) {
    block->start = start;
    block->size = 0;
    block->count = 0;
    block->sequel = Z80_EXIT_PLAIN;
    collect(view, history, limit, block);
    connect(view, history, block);
    find_live_state(view, block);
}
