/* A block as a whole: its jumps, calls and returns, its clock, and its ways out.
 *
 * The clock is charged where paths part or meet, and tested by every jump but a forward one within
 * the block. A guest call is also a host call, with the guest's return address pushed beside the
 * host's. A return that finds its address there is a host return, which the processor predicts;
 * any other goes through the table. Blocks are dropped only while no translated code is running,
 * and leaving unwinds those frames, so none can be stale. The zero flag tells a host return from
 * one of that unwinding. */
#include "cpu/z80/x86/generator.h"

enum {
    LANDED = 0
}; /* the runtime's offset for leaving at the address in HOST_WZ */

/* Leaves the host's flags alone. */
static void pay_quietly(x86_generator *g, int32_t cost) {
    if (cost != 0) {
        x86_address(g->code, 8, HOST_CLOCK, AT(HOST_CLOCK, -cost));
    }
}

/* Sets the host's sign flag if time is up. */
static void pay(x86_generator *g, int32_t cost) {
    x86_compute(g->code, X86_SUB, 8, REG(HOST_CLOCK), CONSTANT(cost));
}

static void leave(x86_generator *g, uint16_t pc, z80_exit reason) {
    x86_move(g->code, 4, REG(HOST_ADDRESS), CONSTANT(pc));
    x86_move(g->code, 4, REG(HOST_VALUE), CONSTANT(reason));
    x86_jump(g->code, X86_ALWAYS, g->runtime->leave);
}

static void load_entry(x86_generator *g, x86_operand address) {
    x86_move(g->code, 4, REG(HOST_ADDRESS),
             address.kind == X86_CONSTANT
                 ? AT(HOST_CODE, TABLES_OFFSET(entries) + 4 * address.value)
                 : AT_SCALED(HOST_CODE, address.base, 2, TABLES_OFFSET(entries)));
}

static void add_origin(x86_generator *g) {
    x86_compute(g->code, X86_ADD, 8, REG(HOST_ADDRESS), REG(HOST_CODE));
}

/* Goes on at an address other than WZ, if there is time and code for it; else falls through. */
static void continue_at(x86_generator *g, x86_operand address, int32_t cost) {
    pay(g, cost);
    uint32_t late = x86_jump_ahead(g->code, X86_SIGN);
    load_entry(g, address);
    x86_test(g->code, 4, REG(HOST_ADDRESS), REG(HOST_ADDRESS));
    uint32_t missing = x86_jump_ahead(g->code, X86_ZERO);
    add_origin(g);
    x86_jump_through(g->code, HOST_ADDRESS);
    x86_arrive(g->code, late);
    x86_arrive(g->code, missing);
}

/* Pays, and leaves the code for the address in HOST_WZ in HOST_ADDRESS. */
static void find_target(x86_generator *g, int32_t cost) {
    pay(g, cost);
    x86_jump(g->code, X86_SIGN, LANDED);
    load_entry(g, g->in->value.variable ? REG(HOST_WZ) : CONSTANT(g->in->value.value));
    add_origin(g);
}

static uint16_t address_after(const jit_instruction *in) {
    return (uint16_t)(in->address + in->length);
}

static void take_jump(x86_generator *g, int32_t cost) {
    int destination = g->step->destination;
    bool ahead = destination > g->step - g->block->steps;
    if (!ahead || (g->block->steps[destination].live_before & JIT_WZ)) {
        x86_widen(g->code, 2, HOST_WZ, x86_value(g));
    }
    if (destination == JIT_OUTSIDE) {
        find_target(g, cost);
        x86_jump_through(g->code, HOST_ADDRESS);
    } else if (ahead) {
        pay_quietly(g, cost);
        x86_add_detour(g, X86_JOIN, X86_ALWAYS);
    } else {
        pay(g, cost);
        x86_jump(g->code, X86_NOT_SIGN, g->places[destination]);
        x86_jump(g->code, X86_ALWAYS, LANDED);
    }
}

static void take_call(x86_generator *g, int32_t cost) {
    x86_widen(g->code, 2, HOST_WZ, x86_value(g));
    x86_generate_push(g, CONSTANT(address_after(g->in)));
    find_target(g, cost);
    if (g->step->returns_here) {
        x86_push(g->code, CONSTANT(address_after(g->in)));
        x86_call_through(g->code, HOST_ADDRESS);
        x86_jump(g->code, X86_NOT_ZERO, g->runtime->leave);
    } else {
        x86_jump_through(g->code, HOST_ADDRESS);
    }
}

static void take_return(x86_generator *g, int32_t cost) {
    x86_generate_pop(g, HOST_WZ);
    pay(g, cost);
    x86_jump(g->code, X86_SIGN, LANDED);
    x86_compute(g->code, X86_CMP, 4, AT(RSP, 8), REG(HOST_WZ));
    uint32_t unexpected = x86_jump_ahead(g->code, X86_NOT_ZERO);
    x86_return(g->code, 8);
    x86_arrive(g->code, unexpected);
    load_entry(g, REG(HOST_WZ));
    add_origin(g);
    x86_jump_through(g->code, HOST_ADDRESS);
}

static void take_jump_through(x86_generator *g, int32_t cost) {
    x86_register pair = x86_pair(g->in->source);
    continue_at(g, REG(pair), cost);
    x86_move(g->code, 4, REG(HOST_ADDRESS), REG(pair));
    x86_move(g->code, 4, REG(HOST_VALUE), CONSTANT(Z80_EXIT_LANDED));
    x86_jump(g->code, X86_ALWAYS, g->runtime->leave);
}

static void take(x86_generator *g) {
    int32_t cost = g->unpaid + g->in->cost + g->in->taken_cost;
    switch (g->in->operation) {
    case JIT_CALL: take_call(g, cost); break;
    case JIT_RETURN: take_return(g, cost); break;
    case JIT_JUMP_THROUGH: take_jump_through(g, cost); break;
    default: take_jump(g, cost);
    }
}

/* The host's condition under which the instruction is taken. */
static x86_condition test_condition(x86_generator *g) {
    static const x86_condition mirrors[] = {X86_ZERO, X86_CARRY, X86_PARITY, X86_SIGN};
    unsigned condition = g->in->variant;
    if (condition == JIT_COUNTED) {
        x86_unary(g->code, X86_DEC, 1, HIGH(HOST_BC));
        g->mirrored = 0;
        return X86_NOT_ZERO;
    }
    if (g->mirrored & jit_condition_flag(condition)) {
        return mirrors[condition >> 1] ^ (~condition & 1);
    }
    x86_test(g->code, 1, REG(HOST_F), CONSTANT(jit_condition_flag(condition)));
    g->mirrored = 0;
    return X86_ZERO ^ (condition & 1);
}

static void generate_conditional(x86_generator *g) {
    const jit_step *step = g->step;
    const jit_instruction *in = g->in;
    bool ahead = step->destination > step - g->block->steps;
    bool wz_ahead = ahead && (g->block->steps[step->destination].live_before & JIT_WZ);
    if (in->writes & JIT_WZ && (wz_ahead || x86_wanted(g) & JIT_WZ)) {
        x86_widen(g->code, 2, HOST_WZ, x86_value(g));
        wz_ahead = false;
    }
    x86_condition taken = test_condition(g);
    if (ahead && !wz_ahead) {
        pay_quietly(g, g->unpaid + in->cost + in->taken_cost);
        x86_add_detour(g, X86_JOIN, taken);
        g->unpaid = -in->taken_cost;
        return;
    }
    if (step->destination == JIT_OUTSIDE && in->operation != JIT_CALL && !step->often_taken) {
        x86_add_detour(g, X86_TAKE, taken);
    } else {
        uint32_t skip = x86_jump_ahead(g->code, taken ^ 1);
        take(g);
        if (in->operation == JIT_CALL) {
            /* The call has paid what the path around it still owes. */
            pay_quietly(g, -(g->unpaid + in->cost));
            g->mirrored = 0;
        }
        x86_arrive(g->code, skip);
    }
    g->unpaid += in->cost;
}

static bool is_index_half(unsigned place) {
    return place >= JIT_IXH && place <= JIT_IYL;
}

static void generate_straight(x86_generator *g) {
    const jit_instruction *in = g->in;
    unsigned half = is_index_half(in->target) ? in->target : in->source;
    x86_register index = half < JIT_IYH ? HOST_IX : HOST_IY;
    x86_operand parked = half < JIT_IYH ? VIEW(cpu.ix) : VIEW(cpu.iy);
    if (is_index_half(half)) {
        x86_move(g->code, 2, parked, REG(index));
    }
    if (in->operation < JIT_CALCULATE) {
        x86_generate_transfer(g);
    } else {
        x86_generate_arithmetic(g);
    }
    if (is_index_half(in->target)) {
        x86_widen(g->code, 2, index, parked);
    }
    g->unpaid += in->cost;
}

static void join(x86_generator *g, int number) {
    pay_quietly(g, g->unpaid);
    g->unpaid = 0;
    g->mirrored = 0;
    g->places[number] = x86_here(g->code);
    for (int i = 0; i < g->detour_count; i++) {
        if (g->detours[i].kind == X86_JOIN && g->detours[i].step->destination == number) {
            x86_arrive(g->code, g->detours[i].jump);
        }
    }
}

static void select_step(x86_generator *g, const jit_step *step) {
    g->step = step;
    g->in = &step->in;
}

/* After the last instruction, if it does not always jump away. */
static void generate_ending(x86_generator *g) {
    const jit_instruction *last = g->in;
    if (g->block->sequel == Z80_EXIT_PLAIN && !last->sets_q) {
        continue_at(g, CONSTANT(address_after(last)), g->unpaid);
    } else {
        pay_quietly(g, g->unpaid);
    }
    if (last->sets_q) {
        x86_move(g->code, 1, VIEW(cpu.q), REG(HOST_F));
    } else if (last->operation == JIT_ENABLE) {
        x86_move(g->code, 1, VIEW(cpu.after_ei), CONSTANT(true));
    }
    leave(g, address_after(last), g->block->sequel);
}

static void generate_detour(x86_generator *g, const x86_detour *detour) {
    x86_arrive(g->code, detour->jump);
    select_step(g, detour->step);
    g->unpaid = detour->unpaid;
    if (detour->kind == X86_TAKE) {
        take(g);
    } else {
        pay_quietly(g, g->unpaid);
        leave(g, g->in->address, Z80_EXIT_INTERPRET);
    }
}

void jit_generate_block(const z80_view *view, const jit_runtime *runtime, jit_lookups *lookups,
                        const jit_block *block, jit_code *code) {
    x86_generator generator = {
        .code = code, .view = view, .runtime = runtime, .lookups = lookups, .block = block};
    x86_generator *g = &generator;
    code->size = 0;
    for (int i = 0; i < block->count; i++) {
        select_step(g, &block->steps[i]);
        if (g->step->is_destination) {
            join(g, i);
        }
        bool jumps_away = jit_is_jump(g->in) && g->in->variant == JIT_ALWAYS;
        if (jumps_away) {
            take(g);
            g->unpaid = 0;
            g->mirrored = 0;
        } else if (jit_is_jump(g->in)) {
            generate_conditional(g);
        } else {
            generate_straight(g);
        }
        if (i == block->count - 1 && (!jumps_away || g->step->returns_here)) {
            generate_ending(g);
        }
    }
    for (int i = 0; i < g->detour_count; i++) {
        if (g->detours[i].kind != X86_JOIN) {
            generate_detour(g, &g->detours[i]);
        }
    }
}
