/* The interpreter: one function with the registers in locals and a jump at the end of every
 * opcode. It calls nothing on its way, so no register ever has to be saved; every helper here is
 * inlined, mostly with constant arguments. Opcodes are in octal, where their fields are digits. */
#include "cpu/z80/core.h"

#ifndef __has_feature
#define __has_feature(feature) 0 /* NOLINT(bugprone-reserved-identifier) */
#endif

/* With a sanitizer's checks in every copy of a helper and of the dispatch, compiling would take
 * minutes. */
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__) ||                               \
    __has_feature(address_sanitizer) || __has_feature(thread_sanitizer) || !defined(__OPTIMIZE__)
#define INLINE static __attribute__((noinline))
#define NEXT goto dispatch
#else
#define INLINE static inline __attribute__((always_inline))
#define NEXT DISPATCH
#endif

/* The speed depends by some percent on where the handlers fall; aligned, they measure better. */
#ifdef __clang__
#define ALIGNED __attribute__((aligned(64)))
#else
#define ALIGNED __attribute__((aligned(64), optimize("align-jumps=32")))
#endif

#define RARELY(condition) __builtin_expect(!!(condition), 0)

/* Taken off the clock for each store to a marked byte, which ends the loop after the instruction.
 * No instruction reads memory after it has stored, so such stores can wait until then. */
#define DEFERRAL ((int64_t)1 << 56)

static_assert(Z80_CLOCK(Z80_LONGEST_SLICE) < DEFERRAL / 2, "a deferral shows on any clock");

typedef struct state {
    z80_view *view;
    unsigned a, f, bc, de, hl, sp, pc;
    int64_t clock;
} state;

INLINE unsigned peek(const state *s, unsigned address) {
    return s->view->memory[address];
}

INLINE unsigned peek_word(const state *s, unsigned address) {
    const uint8_t *bytes = s->view->memory + address;
    return bytes[0] | (unsigned)bytes[1] << 8;
}

INLINE void defer(state *s, unsigned address, unsigned value) {
    size_t slot = s->clock < -DEFERRAL / 2;
    s->view->deferred[slot].address = (uint16_t)address;
    s->view->deferred[slot].value = (uint8_t)value;
    s->clock -= DEFERRAL;
}

INLINE void poke(state *s, unsigned address, unsigned value) {
    if (RARELY(s->view->marks[address])) {
        defer(s, address, value);
    } else {
        s->view->memory[address] = (uint8_t)value;
    }
}

INLINE void poke_word(state *s, unsigned address, unsigned value) {
    const uint8_t *marks = s->view->marks + address;
    if (RARELY(marks[0] | marks[1] << 8)) {
        defer(s, address, value);
        defer(s, address + 1, value >> 8);
    } else {
        uint8_t *bytes = s->view->memory + address;
        bytes[0] = (uint8_t)value;
        bytes[1] = (uint8_t)(value >> 8);
    }
}

INLINE unsigned fetch(state *s) {
    unsigned value = peek(s, s->pc);
    s->pc = (s->pc + 1) & 0xffff;
    return value;
}

INLINE unsigned fetch_word(state *s) {
    unsigned value = peek_word(s, s->pc);
    s->pc = (s->pc + 2) & 0xffff;
    return value;
}

INLINE unsigned displace(unsigned address, unsigned displacement) {
    return (address + (unsigned)(int8_t)displacement) & 0xffff;
}

INLINE void push(state *s, unsigned value) {
    s->sp = (s->sp - 2) & 0xffff;
    poke_word(s, s->sp, value);
}

INLINE unsigned pop(state *s) {
    unsigned value = peek_word(s, s->sp);
    s->sp = (s->sp + 2) & 0xffff;
    return value;
}

INLINE unsigned set_wz(state *s, unsigned value) {
    s->view->cpu.wz = (uint16_t)value;
    return value;
}

INLINE void set_flags(state *s, unsigned flags) {
    s->f = flags;
    s->view->flags_written = (uint32_t)s->clock;
}

INLINE unsigned get(const state *s, unsigned operand) {
    switch (operand) {
    case Z80_B: return s->bc >> 8;
    case Z80_C: return s->bc & 0xff;
    case Z80_D: return s->de >> 8;
    case Z80_E: return s->de & 0xff;
    case Z80_H: return s->hl >> 8;
    case Z80_L: return s->hl & 0xff;
    case Z80_AT_HL: return peek(s, s->hl);
    default: return s->a;
    }
}

INLINE void set(state *s, unsigned operand, unsigned value) {
    switch (operand) {
    case Z80_B: s->bc = (s->bc & 0xff) | value << 8; break;
    case Z80_C: s->bc = (s->bc & 0xff00) | value; break;
    case Z80_D: s->de = (s->de & 0xff) | value << 8; break;
    case Z80_E: s->de = (s->de & 0xff00) | value; break;
    case Z80_H: s->hl = (s->hl & 0xff) | value << 8; break;
    case Z80_L: s->hl = (s->hl & 0xff00) | value; break;
    case Z80_AT_HL: poke(s, s->hl, value); break;
    default: s->a = value;
    }
}

INLINE unsigned get_pair(const state *s, unsigned pair) {
    return pair == Z80_BC ? s->bc : pair == Z80_DE ? s->de : pair == Z80_HL ? s->hl : s->sp;
}

INLINE void set_pair(state *s, unsigned pair, unsigned value) {
    switch (pair) {
    case Z80_BC: s->bc = value & 0xffff; break;
    case Z80_DE: s->de = value & 0xffff; break;
    case Z80_HL: s->hl = value & 0xffff; break;
    default: s->sp = value & 0xffff;
    }
}

INLINE unsigned exchange(uint16_t *other, unsigned value) {
    unsigned old = *other;
    *other = (uint16_t)value;
    return old;
}

INLINE void set_af(state *s, unsigned value) {
    s->a = value >> 8;
    s->f = value & 0xff;
}

INLINE unsigned get_af(const state *s) {
    return s->a << 8 | (s->view->i8080 ? (s->f & I8080_FLAGS) | I8080_FLAGS_SET : s->f);
}

INLINE bool holds(const state *s, unsigned condition) {
    const unsigned flags[] = {Z80_FLAG_Z, Z80_FLAG_C, Z80_FLAG_PV, Z80_FLAG_S};
    return (bool)(s->f & flags[condition >> 1]) == (condition & 1);
}

INLINE unsigned load_absolute(state *s) {
    return set_wz(s, fetch_word(s) + 1) - 1;
}

INLINE void store_a(state *s, unsigned address) {
    set_wz(s, s->a << 8 | ((address + 1) & 0xff));
    poke(s, address, s->a);
}

INLINE unsigned exchange_top(state *s, unsigned value) {
    unsigned top = set_wz(s, peek_word(s, s->sp));
    poke_word(s, s->sp, value);
    return top;
}

INLINE unsigned increment(state *s, unsigned value, bool down) {
    const z80_tables *tables = &s->view->tables;
    value = (down ? value - 1 : value + 1) & 0xff;
    set_flags(s, (s->f & Z80_FLAG_C) | (down ? tables->decrement : tables->increment)[value]);
    return value;
}

INLINE void calculate(state *s, unsigned operation, unsigned value) {
    const z80_tables *tables = &s->view->tables;
    if (operation == Z80_AND) {
        unsigned half = s->view->i8080 ? (s->a | value) << 1 & Z80_FLAG_H : Z80_FLAG_H;
        s->a &= value;
        set_flags(s, tables->logic[s->a] | half);
    } else if (operation == Z80_XOR || operation == Z80_OR) {
        s->a = operation == Z80_XOR ? s->a ^ value : s->a | value;
        set_flags(s, tables->logic[s->a]);
    } else {
        bool add = operation < Z80_SUB;
        unsigned carry = operation == Z80_ADC || operation == Z80_SBC ? s->f & Z80_FLAG_C : 0;
        unsigned result = add ? s->a + value + carry : s->a - value - carry;
        unsigned flags = tables->arithmetic[result & 0xff] |
                         (add ? tables->sum : tables->difference)[(s->a ^ value ^ result) & 0x1ff];
        if (operation == Z80_CP) {
            flags ^= (flags ^ value) & Z80_FLAGS_XY;
        } else {
            s->a = result & 0xff;
        }
        set_flags(s, flags);
    }
}

/* For the instructions that on a Z80 keep S, Z and P/V, and on an 8080 change only C. */
INLINE void set_carry(state *s, unsigned carry, unsigned z80_flags) {
    set_flags(s, carry | (s->view->i8080 ? s->f & ~(unsigned)Z80_FLAG_C
                                         : (s->f & Z80_FLAGS_SZP) | z80_flags));
}

INLINE unsigned add_pairs(state *s, unsigned left, unsigned right) {
    unsigned sum = left + right;
    set_wz(s, left + 1);
    set_carry(s, sum >> 16, ((left ^ right ^ sum) >> 8 & Z80_FLAG_H) | (sum >> 8 & Z80_FLAGS_XY));
    return sum & 0xffff;
}

INLINE void calculate_hl(state *s, bool add, unsigned value) {
    const z80_tables *tables = &s->view->tables;
    unsigned carry = s->f & Z80_FLAG_C;
    unsigned result = add ? s->hl + value + carry : s->hl - value - carry;
    unsigned carries = (s->hl ^ value ^ result) >> 8 & 0x1ff;
    set_wz(s, s->hl + 1);
    s->hl = result & 0xffff;
    set_flags(s, (add ? tables->sum : tables->difference)[carries] | (s->hl ? 0 : Z80_FLAG_Z) |
                     (s->hl >> 8 & (Z80_FLAG_S | Z80_FLAGS_XY)));
}

/* The result, with the carry in bit 8. */
INLINE unsigned shift(const state *s, unsigned kind, unsigned value) {
    unsigned right = value >> 1 | (value & 1) << 8;
    switch (kind) {
    case Z80_RLC: return value << 1 | value >> 7;
    case Z80_RRC: return right | (value & 1) << 7;
    case Z80_RL: return value << 1 | (s->f & Z80_FLAG_C);
    case Z80_RR: return right | (s->f & Z80_FLAG_C) << 7;
    case Z80_SLA: return value << 1;
    case Z80_SRA: return right | (value & 0x80);
    case Z80_SLL: return value << 1 | 1;
    default: return right;
    }
}

INLINE void rotate_a(state *s, unsigned kind) {
    unsigned result = shift(s, kind, s->a);
    s->a = result & 0xff;
    set_carry(s, result >> 8, result & Z80_FLAGS_XY);
}

/* During an opcode of four T-states: whether the instruction before it wrote flags. */
INLINE bool follows_flags(const state *s) {
    return s->view->flags_written == (uint32_t)(s->clock + Z80_COST(4, 1));
}

/* SCF and CCF show in X and Y whether the instruction before them wrote flags. */
INLINE void change_carry(state *s, unsigned carry, unsigned half) {
    set_carry(s, carry, half | (((follows_flags(s) ? 0 : s->f) | s->a) & Z80_FLAGS_XY));
}

INLINE void complement_a(state *s) {
    s->a ^= 0xff;
    set_carry(s, s->f & Z80_FLAG_C, Z80_FLAG_H | Z80_FLAG_N | (s->a & Z80_FLAGS_XY));
}

INLINE void test_bit(state *s, unsigned opcode, unsigned value, unsigned xy) {
    unsigned flags = s->view->tables.logic[value & 1U << (opcode >> 3 & 7)] & Z80_FLAGS_SZP;
    set_flags(s, flags | Z80_FLAG_H | (s->f & Z80_FLAG_C) | (xy & Z80_FLAGS_XY));
}

INLINE unsigned change_bits(state *s, unsigned opcode, unsigned value) {
    unsigned bit = opcode >> 3 & 7;
    if (opcode >> 6 != Z80_SHIFT) {
        return opcode >> 6 == Z80_SET ? value | 1U << bit : value & ~(1U << bit);
    }
    unsigned result = shift(s, bit, value);
    set_flags(s, s->view->tables.logic[result & 0xff] | result >> 8);
    return result & 0xff;
}

/* The instructions behind CB: on a register, on (HL), or at `indexed` if that is an address. */
INLINE void run_bitwise(state *s, unsigned indexed) {
    unsigned opcode = fetch(s);
    unsigned operand = opcode & 7;
    bool is_test = opcode >> 6 == Z80_BIT;
    bool is_indexed = indexed <= 0xffff;
    bool in_memory = is_indexed || operand == Z80_AT_HL;
    unsigned address = is_indexed ? indexed : s->hl;
    unsigned value = in_memory ? peek(s, address) : get(s, operand);
    s->clock -= is_indexed  ? Z80_COST_CB_INDEXED(is_test)
                : in_memory ? Z80_COST_CB_MEMORY(is_test)
                            : Z80_COST_CB_REGISTER;
    if (is_test) {
        test_bit(s, opcode, value, in_memory ? s->view->cpu.wz >> 8 : value);
        return;
    }
    value = change_bits(s, opcode, value);
    if (in_memory) {
        poke(s, address, value);
    }
    if (operand != Z80_AT_HL) {
        set(s, operand, value);
    }
}

/* The frequent instructions behind ED. False, with nothing done, for the others. */
INLINE bool run_extended(state *s) {
    unsigned opcode = peek(s, s->pc);
    unsigned pair = opcode >> 4 & 3;
    if ((opcode & 0306) != 0102) {
        return false;
    }
    fetch(s);
    s->clock -= opcode & 1 ? Z80_COST_ED_LOAD : Z80_COST_ED_ARITHMETIC;
    if (!(opcode & 1)) {
        calculate_hl(s, opcode & 010, get_pair(s, pair));
    } else if (opcode & 010) {
        set_pair(s, pair, peek_word(s, load_absolute(s)));
    } else {
        poke_word(s, load_absolute(s), get_pair(s, pair));
    }
    return true;
}

/* Whether an opcode from 000 to 277 has H, L or (HL) as an operand. */
INLINE bool names_hl_byte(unsigned opcode) {
    bool in_target = (opcode >> 3 & 7) - Z80_H < 3;
    bool in_source = (opcode & 7) - Z80_H < 3;
    switch (opcode >> 6) {
    case 0: return in_target && in_source;
    case 1: return (in_target || in_source) && opcode != 0166;
    default: return opcode < 0300 && in_source;
    }
}

/* An opcode for which names_hl_byte holds, with (IX+d), or else the halves of IX, in that place. */
INLINE void run_indexed_byte(state *s, unsigned opcode, uint16_t *index) {
    unsigned group = opcode >> 6;
    unsigned target = opcode >> 3 & 7;
    unsigned source = group == 0 ? target : opcode & 7;
    bool to_memory = group != 2 && target == Z80_AT_HL;
    bool in_memory = to_memory || source == Z80_AT_HL;
    unsigned address = 0;
    if (in_memory) {
        address = set_wz(s, displace(*index, fetch(s)));
        s->clock -= Z80_COST_DISPLACEMENT(opcode);
    } else {
        s->hl = exchange(index, s->hl);
    }
    unsigned value = source == Z80_AT_HL ? peek(s, address) : get(s, source);
    if (group == 0) {
        value = (opcode & 7) == 6 ? fetch(s) : increment(s, value, opcode & 1);
    }
    if (group == 2) {
        calculate(s, target, value);
    } else if (to_memory) {
        poke(s, address, value);
    } else {
        set(s, target, value);
    }
    if (!in_memory) {
        s->hl = exchange(index, s->hl);
    }
}

/* The instruction behind DD or FD. False if the prefix means nothing to its opcode. */
INLINE bool run_indexed(state *s, unsigned opcode, uint16_t *index) {
    unsigned pair = opcode >> 4;
    if (names_hl_byte(opcode)) {
        run_indexed_byte(s, opcode, index);
        return true;
    }
    switch (opcode) {
    case 0011:
    case 0031:
    case 0051:
    case 0071:
        *index = (uint16_t)add_pairs(s, *index, pair == Z80_HL ? *index : get_pair(s, pair));
        return true;
    case 0041: *index = (uint16_t)fetch_word(s); return true;
    case 0042: poke_word(s, load_absolute(s), *index); return true;
    case 0052: *index = (uint16_t)peek_word(s, load_absolute(s)); return true;
    case 0043: ++*index; return true;
    case 0053: --*index; return true;
    case 0313: run_bitwise(s, set_wz(s, displace(*index, fetch(s)))); return true;
    case 0341: *index = (uint16_t)pop(s); return true;
    case 0343: *index = (uint16_t)exchange_top(s, *index); return true;
    case 0345: push(s, *index); return true;
    case 0371: s->sp = *index; return true;
    default: return false;
    }
}

/* Whether the address that a jump has reached is the dispatcher's business. */
INLINE bool hands_over(const state *s) {
    z80_view *view = s->view;
    if (RARELY(view->heat)) {
        if (view->heat[s->pc] >= view->hot) {
            return true;
        }
        view->heat[s->pc]++;
    }
    return view->marks[s->pc] & Z80_MARK_WATCH;
}

// clang-format off
#define DISPATCH                                                                                   \
    if (RARELY(s->clock < 0)) goto leave;                                                          \
    opcode = fetch(s);                                                                             \
    s->clock -= view->tables.cost[opcode];                                                         \
    goto *handlers[opcode]

#define LAND(address)                                                                              \
    s->pc = (address);                                                                             \
    if (RARELY(hands_over(s))) goto landed;                                                        \
    NEXT

#define JUMP(address) LAND(set_wz(s, address))
#define ON_8080(label) if (view->i8080) goto label

#define EACH_DIGIT(M, x) M(x, 0) M(x, 1) M(x, 2) M(x, 3) M(x, 4) M(x, 5) M(x, 6) M(x, 7)
#define EACH_ROW(M, x) M(x, 0) M(x, 1) M(x, 2) M(x, 3) M(x, 4) M(x, 5) M(x, 6) M(x, 7)
#define HANDLER(xy, z) &&op_##xy##z, /* NOLINT(bugprone-macro-parentheses) */
#define HANDLER_ROW(x, y) EACH_DIGIT(HANDLER, x##y)

#define LOAD(y, z)                                                                                 \
    op_1##y##z: if ((y) == Z80_AT_HL && (z) == Z80_AT_HL) goto control;                            \
                set(s, y, get(s, z)); NEXT;
#define CALCULATE(y, z) op_2##y##z: calculate(s, y, get(s, z)); NEXT;

/* All opcodes whose middle digit is a plain operand, operation or condition. */
#define ROW(unused, y)                                                                             \
    op_0##y##4: set(s, y, increment(s, get(s, y), false)); NEXT;                                   \
    op_0##y##5: set(s, y, increment(s, get(s, y), true)); NEXT;                                    \
    op_0##y##6: set(s, y, fetch(s)); NEXT;                                                         \
    EACH_DIGIT(LOAD, y)                                                                            \
    EACH_DIGIT(CALCULATE, y)                                                                       \
    op_3##y##0: if (holds(s, y)) { s->clock -= Z80_COST_RETURN; JUMP(pop(s)); } NEXT;              \
    op_3##y##2: target = set_wz(s, fetch_word(s)); if (holds(s, y)) { LAND(target); } NEXT;        \
    op_3##y##4: target = set_wz(s, fetch_word(s));                                                 \
                if (holds(s, y)) {                                                                 \
                    s->clock -= Z80_COST_CALL(view->i8080); push(s, s->pc); LAND(target);          \
                } NEXT;                                                                            \
    op_3##y##6: calculate(s, y, fetch(s)); NEXT;                                                   \
    op_3##y##7: push(s, s->pc); JUMP((y) * 8);

#define PAIR(pair, even, odd)                                                                      \
    op_0##even##1: set_pair(s, pair, fetch_word(s)); NEXT;                                         \
    op_0##odd##1: s->hl = add_pairs(s, s->hl, get_pair(s, pair)); NEXT;                            \
    op_0##even##3: set_pair(s, pair, get_pair(s, pair) + 1); NEXT;                                 \
    op_0##odd##3: set_pair(s, pair, get_pair(s, pair) - 1); NEXT;

#define BRANCH(condition)                                                                          \
    ON_8080(op_000);                                                                               \
    target = fetch(s);                                                                             \
    if (condition) { s->clock -= Z80_COST_BRANCH; JUMP(displace(s->pc, target)); }                 \
    NEXT

ALIGNED z80_exit z80_interpret(z80_view *view, uint64_t cycles) {
    static const void *const handlers[256] = {
        EACH_ROW(HANDLER_ROW, 0) EACH_ROW(HANDLER_ROW, 1)
        EACH_ROW(HANDLER_ROW, 2) EACH_ROW(HANDLER_ROW, 3)
    };
    z80 *cpu = &view->cpu;
    const int64_t start = Z80_CLOCK(cycles < Z80_LONGEST_SLICE ? cycles : Z80_LONGEST_SLICE);
    state locals = {view, cpu->a, cpu->f, cpu->bc, cpu->de, cpu->hl, cpu->sp, cpu->pc, start};
    state *const s = &locals;
    view->flags_written = (uint32_t)(start + !cpu->q);
    z80_exit reason = Z80_EXIT_PLAIN;
    unsigned opcode, target;
    uint16_t *index;

    dispatch: __attribute__((unused));
    op_000: DISPATCH;
    EACH_ROW(ROW, 0)
    PAIR(Z80_BC, 0, 1) PAIR(Z80_DE, 2, 3) PAIR(Z80_HL, 4, 5) PAIR(Z80_SP, 6, 7)

    op_010: ON_8080(op_000); set_af(s, exchange(&cpu->af2, get_af(s))); NEXT;
    op_020: BRANCH((s->bc = (s->bc - 0x100) & 0xffff) > 0xff);
    op_030: ON_8080(op_000); target = fetch(s); JUMP(displace(s->pc, target));
    op_040: BRANCH(holds(s, 0));
    op_050: BRANCH(holds(s, 1));
    op_060: BRANCH(holds(s, 2));
    op_070: BRANCH(holds(s, 3));

    op_002: store_a(s, s->bc); NEXT;
    op_012: s->a = peek(s, set_wz(s, s->bc + 1) - 1); NEXT;
    op_022: store_a(s, s->de); NEXT;
    op_032: s->a = peek(s, set_wz(s, s->de + 1) - 1); NEXT;
    op_042: poke_word(s, load_absolute(s), s->hl); NEXT;
    op_052: s->hl = peek_word(s, load_absolute(s)); NEXT;
    op_062: store_a(s, fetch_word(s)); NEXT;
    op_072: s->a = peek(s, load_absolute(s)); NEXT;

    op_007: rotate_a(s, Z80_RLC); NEXT;
    op_017: rotate_a(s, Z80_RRC); NEXT;
    op_027: rotate_a(s, Z80_RL); NEXT;
    op_037: rotate_a(s, Z80_RR); NEXT;
    op_057: complement_a(s); NEXT;
    op_067: change_carry(s, Z80_FLAG_C, 0); NEXT;
    op_077: change_carry(s, ~s->f & Z80_FLAG_C, s->f << 4 & Z80_FLAG_H); NEXT;

    op_301: s->bc = pop(s); NEXT;
    op_321: s->de = pop(s); NEXT;
    op_341: s->hl = pop(s); NEXT;
    op_361: set_af(s, pop(s)); NEXT;
    op_305: push(s, s->bc); NEXT;
    op_325: push(s, s->de); NEXT;
    op_345: push(s, s->hl); NEXT;
    op_365: push(s, get_af(s)); NEXT;
    op_343: s->hl = exchange_top(s, s->hl); NEXT;
    op_353: target = s->de; s->de = s->hl; s->hl = target; NEXT;
    op_371: s->sp = s->hl; NEXT;
    op_331: ON_8080(op_311);
            s->bc = exchange(&cpu->bc2, s->bc);
            s->de = exchange(&cpu->de2, s->de);
            s->hl = exchange(&cpu->hl2, s->hl); NEXT;

    op_303: JUMP(peek_word(s, s->pc));
    op_311: JUMP(pop(s));
    op_315: target = fetch_word(s); push(s, s->pc); JUMP(target);
    op_351: LAND(s->hl);
    op_363: cpu->iff1 = cpu->iff2 = false; NEXT;

    op_313: ON_8080(op_303); run_bitwise(s, Z80_MEMORY_SIZE); NEXT;
    op_355: ON_8080(op_315); if (!run_extended(s)) goto control; NEXT;
    op_335: index = &cpu->ix; goto indexed;
    op_375: index = &cpu->iy;
    indexed:
        ON_8080(op_315);
        if (Z80_IS_INDEX_PREFIX(peek(s, s->pc))) goto control;
        if (follows_flags(s)) set_flags(s, s->f); /* Q looks through a prefix */
        opcode = fetch(s);
        s->clock -= view->tables.cost[opcode];
        if (opcode == 0351) { LAND(*index); }
        if (!run_indexed(s, opcode, index)) goto *handlers[opcode];
        NEXT;

    op_047: op_323: op_333: op_373: control:
        s->pc = (s->pc - 1) & 0xffff;
        s->clock += view->tables.cost[peek(s, s->pc)];
        reason = Z80_EXIT_CONTROL;
        goto leave;
    // clang-format on

landed:
    reason = Z80_EXIT_LANDED;
leave:
    if (s->clock == start) {
        return reason;
    }
    cpu->af = (uint16_t)get_af(s);
    cpu->bc = (uint16_t)s->bc;
    cpu->de = (uint16_t)s->de;
    cpu->hl = (uint16_t)s->hl;
    cpu->sp = (uint16_t)s->sp;
    cpu->pc = (uint16_t)s->pc;
    cpu->q = s->view->flags_written == (uint32_t)s->clock && !view->i8080 ? cpu->f : 0;
    cpu->after_ei = cpu->after_ld_a_ir = false;
    for (size_t i = 0; s->clock < -DEFERRAL / 2; i++, s->clock += DEFERRAL) {
        z80_store(view, view->deferred[i].address, view->deferred[i].value);
    }
    z80_spend(cpu, start - s->clock);
    return reason;
}
