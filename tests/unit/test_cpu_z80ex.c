/* Random instructions and interrupts on our Z80 and on libz80ex, compared after each. */
#include "cpu/z80/z80.h"
#include "cpu_random.h"
#include "unit.h"

#include <string.h>
#include <z80ex/z80ex.h>

enum {
    SEQUENCES = 20000,
    LENGTH = 30,
    VECTOR = 0xd7
};

typedef struct peers {
    z80 *ours;
    Z80EX_CONTEXT *theirs;
    uint8_t memory[Z80_MEMORY_SIZE];
    uint16_t last_store;
    uint64_t our_output, their_output;
    uint64_t their_cycles;
} peers;

static uint8_t input(uint16_t port) {
    return (uint8_t)(port * 37 >> 5);
}

static int our_in(void *context, uint16_t port) {
    (void)context;
    return input(port);
}

static void our_out(void *context, uint16_t port, uint8_t value) {
    ((peers *)context)->our_output = (unsigned)port << 8 | value;
}

static uint8_t our_vector(void *context) {
    z80_set_interrupt(((peers *)context)->ours, false);
    return VECTOR;
}

static Z80EX_BYTE their_read(Z80EX_CONTEXT *cpu, Z80EX_WORD address, int m1, void *context) {
    (void)cpu, (void)m1;
    return ((peers *)context)->memory[address];
}

static void their_write(Z80EX_CONTEXT *cpu, Z80EX_WORD address, Z80EX_BYTE value, void *context) {
    (void)cpu;
    ((peers *)context)->memory[address] = value;
    ((peers *)context)->last_store = address;
}

static Z80EX_BYTE their_in(Z80EX_CONTEXT *cpu, Z80EX_WORD port, void *context) {
    (void)cpu, (void)context;
    return input(port);
}

static void their_out(Z80EX_CONTEXT *cpu, Z80EX_WORD port, Z80EX_BYTE value, void *context) {
    (void)cpu;
    ((peers *)context)->their_output = (unsigned)port << 8 | value;
}

static Z80EX_BYTE their_vector(Z80EX_CONTEXT *cpu, void *context) {
    (void)cpu, (void)context;
    return VECTOR;
}

static uint16_t *our_pair(z80 *c, Z80_REG_T name) {
    uint16_t *const pairs[] = {&c->af,  &c->bc,  &c->de, &c->hl, &c->af2, &c->bc2,
                               &c->de2, &c->hl2, &c->ix, &c->iy, &c->pc,  &c->sp};
    return pairs[name];
}

static void put(peers *p, unsigned address, uint8_t value) {
    p->memory[(uint16_t)address] = value;
    z80_write(p->ours, (uint16_t)address, value);
}

/* Starts with a jump, which is the only way to set the peer's MEMPTR. */
static void scramble(peers *p, dice *d) {
    for (Z80_REG_T name = regAF; name <= regSP; name++) {
        *our_pair(p->ours, name) = dice_word(d);
        z80ex_set_reg(p->theirs, name, *our_pair(p->ours, name));
    }
    put(p, p->ours->pc, 0xc3);
}

static void place_instruction(peers *p, dice *d) {
    static const uint8_t prefixes[] = {0xcb, 0xdd, 0xed, 0xfd};
    unsigned address = p->ours->pc;
    if (dice_one_in(d, 2)) {
        put(p, address++, prefixes[dice_roll(d, sizeof prefixes)]);
    }
    for (int i = 0; i < 3; i++) {
        uint8_t value = i == 0 ? (uint8_t)dice_roll(d, 256) : dice_byte(d);
        /* The peer shows a halt and a run of prefixes in other steps than we do. */
        put(p, address++, value == 0x76 || value == 0xdd || value == 0xfd ? 0xcb : value);
    }
}

static bool is(const z80_listing *listing, const char *mnemonics) {
    size_t length = strcspn(listing->text, " ");
    for (const char *word = mnemonics; *word; word += strcspn(word, " "), word += *word == ' ') {
        if (strcspn(word, " ") == length && strncmp(word, listing->text, length) == 0) {
            return true;
        }
    }
    return false;
}

/* What was found out after libz80ex was written; the published vectors cover it. */
static unsigned flags_unknown_to_peer(const z80_listing *listing, bool repeats) {
    if (is(listing, "scf ccf") || (repeats && is(listing, "ldir lddr cpir cpdr"))) {
        return Z80_FLAG_X | Z80_FLAG_Y;
    }
    return repeats && is(listing, "inir indr otir otdr")
               ? Z80_FLAG_X | Z80_FLAG_Y | Z80_FLAG_H | Z80_FLAG_PV
               : 0;
}

static void expect(const char *step, const char *what, uint64_t ours, uint64_t theirs) {
    if (ours != theirs) {
        fail_msg("after %s, %s is %llx and not %llx", step, what, (unsigned long long)ours,
                 (unsigned long long)theirs);
    }
}

static void compare(peers *p, const char *step) {
    static const char *const names[] = {"af",  "bc",  "de", "hl", "af'", "bc'",
                                        "de'", "hl'", "ix", "iy", "pc",  "sp"};
    z80 *ours = p->ours;
    for (Z80_REG_T name = regAF; name <= regSP; name++) {
        expect(step, names[name], *our_pair(ours, name), z80ex_get_reg(p->theirs, name));
    }
    expect(step, "i", ours->i, z80ex_get_reg(p->theirs, regI));
    expect(step, "r", ours->r,
           (z80ex_get_reg(p->theirs, regR) & 0x7fU) | (z80ex_get_reg(p->theirs, regR7) & 0x80U));
    expect(step, "im", ours->im, z80ex_get_reg(p->theirs, regIM));
    expect(step, "iff1", ours->iff1, z80ex_get_reg(p->theirs, regIFF1));
    expect(step, "iff2", ours->iff2, z80ex_get_reg(p->theirs, regIFF2));
    expect(step, "the time", ours->cycles, p->their_cycles);
    expect(step, "the output", p->our_output, p->their_output);
    expect(step, "the store", ours->memory[p->last_store], p->memory[p->last_store]);
}

/* Returns whether MEMPTR is still the same in both. */
static bool run_instruction(peers *p) {
    uint16_t pc = p->ours->pc;
    z80_listing listing = z80_disassemble(p->ours, pc);
    z80_step(p->ours);
    do {
        p->their_cycles += (unsigned)z80ex_step(p->theirs);
    } while (z80ex_last_op_type(p->theirs) != 0);
    bool repeats = p->ours->pc != (uint16_t)(pc + listing.length);
    unsigned unknown = flags_unknown_to_peer(&listing, repeats);
    unsigned af = (z80ex_get_reg(p->theirs, regAF) & ~unknown) | (p->ours->f & unknown);
    z80ex_set_reg(p->theirs, regAF, (Z80EX_WORD)af);
    compare(p, listing.text);
    return !(unknown & Z80_FLAG_H) && strcmp(listing.text, "in b,(c)") != 0 &&
           strcmp(listing.text, "in c,(c)") != 0;
}

static void interrupt(peers *p, bool maskable) {
    if (maskable ? !z80ex_int_possible(p->theirs) : !z80ex_nmi_possible(p->theirs)) {
        return;
    }
    if (maskable) {
        z80_set_interrupt(p->ours, true);
    } else {
        z80_nmi(p->ours);
    }
    z80_step(p->ours);
    p->their_cycles += (unsigned)(maskable ? z80ex_int(p->theirs) : z80ex_nmi(p->theirs));
    compare(p, maskable ? "an interrupt" : "an NMI");
}

static void random_sequences_run_as_on_libz80ex(void **state) {
    (void)state;
    static peers p;
    dice d = {1};
    p.ours = z80_new(Z80_MODEL_Z80, PROCESSOR_INTERPRETER,
                     &(z80_bus){&p, our_in, our_out, our_vector, NULL, NULL});
    p.theirs = z80ex_create(their_read, &p, their_write, &p, their_in, &p, their_out, &p,
                            their_vector, &p);
    for (unsigned address = 0; address < Z80_MEMORY_SIZE; address++) {
        put(&p, address, dice_byte(&d));
    }
    for (int sequence = 0; sequence < SEQUENCES; sequence++) {
        scramble(&p, &d);
        for (int i = 0; run_instruction(&p) && i < LENGTH; i++) {
            if (dice_one_in(&d, 10)) {
                interrupt(&p, !dice_one_in(&d, 4));
            }
            place_instruction(&p, &d);
        }
        assert_int_equal(memcmp(p.ours->memory, p.memory, Z80_MEMORY_SIZE), 0);
    }
    z80ex_destroy(p.theirs);
    z80_free(p.ours);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(random_sequences_run_as_on_libz80ex)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
