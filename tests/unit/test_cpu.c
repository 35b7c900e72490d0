/* What z80.h promises a machine. T-states are those of Zilog's manual. */
#include "cpu_rig.h"
#include "unit.h"

#include <string.h>

typedef struct board {
    z80 *cpu;
    int input;
    uint16_t port;
    uint64_t when;
    int outputs, retis;
} board;

static int port_in(void *context, uint16_t port) {
    board *b = context;
    b->port = port;
    b->when = b->cpu->cycles;
    return b->input;
}

static void port_out(void *context, uint16_t port, uint8_t value) {
    (void)value;
    port_in(context, port);
    ((board *)context)->outputs++;
    z80_yield(((board *)context)->cpu);
}

static uint8_t acknowledge(void *context) {
    z80_set_interrupt(((board *)context)->cpu, false);
    return 0x10;
}

static void reti(void *context) {
    ((board *)context)->retis++;
}

static int set_up(void **state) {
    board *b = *state = test_calloc(1, sizeof *b);
    b->cpu = cpu_rig_new(Z80_MODEL_Z80, PROCESSOR_AUTO, "");
    b->cpu->bus = (z80_bus){b, port_in, port_out, acknowledge, reti, NULL};
    return 0;
}

static int tear_down(void **state) {
    z80_free(((board *)*state)->cpu);
    test_free(*state);
    return 0;
}

static z80 *with_program(void **state, const char *hex) {
    z80 *cpu = ((board *)*state)->cpu;
    cpu_rig_write(cpu, 0x100, hex);
    return cpu;
}

static void assert_stops(z80 *cpu, processor_stop stop, uint16_t pc) {
    assert_int_equal(z80_run(cpu, cpu->cycles + 1000), stop);
    assert_int_equal(cpu->pc, pc);
}

static void a_run_ends_with_the_instruction_that_reaches_the_deadline(void **state) {
    z80 *cpu = with_program(state, "");
    assert_int_equal(z80_run(cpu, 0), PROCESSOR_DEADLINE);
    assert_int_equal(cpu->cycles, 0);
    z80_run(cpu, 8);
    assert_int_equal(cpu->cycles, 8);
    z80_run(cpu, 9);
    assert_int_equal(cpu->cycles, 12);
}

static void handlers_see_the_whole_port_address_and_the_time_of_the_bus_cycle(void **state) {
    board *b = *state;
    z80 *cpu = with_program(state, "3e12 d334 017856 ed79"); /* out (34h),a; out (c),a */
    assert_stops(cpu, PROCESSOR_YIELD, 0x104);
    assert_int_equal(b->port, 0x1234);
    assert_int_equal(b->when, 7 + 7);
    assert_stops(cpu, PROCESSOR_YIELD, 0x109);
    assert_int_equal(b->port, 0x5678);
    assert_int_equal(b->when, 7 + 11 + 10 + 8);
}

static void an_input_that_is_not_ready_has_no_effect(void **state) {
    static const char *const inputs[] = {"db01", "ed78", "edb2"};
    board *b = *state;
    for (size_t i = 0; i < sizeof inputs / sizeof inputs[0]; i++) {
        z80 *cpu = with_program(state, inputs[i]);
        cpu->pc = 0x100;
        cpu->bc = 0x0101;
        cpu->hl = 0x4000;
        cpu->a = 0;
        uint8_t before[offsetof(z80, bus)];
        memcpy(before, cpu, sizeof before);
        b->input = Z80_NOT_READY;
        assert_stops(cpu, PROCESSOR_STALL, 0x100);
        assert_memory_equal(cpu, before, sizeof before);
        b->input = 0x42;
        z80_step(cpu);
        assert_int_equal(cpu->a | cpu->memory[0x4000], 0x42);
    }
}

static void a_yield_ends_a_repeating_output_after_one_round(void **state) {
    z80 *cpu = with_program(state, "0605 edb3");
    assert_stops(cpu, PROCESSOR_YIELD, 0x102);
    assert_int_equal(((board *)*state)->outputs, 1);
    assert_int_equal(cpu->b, 4);
}

static void a_watch_stops_every_kind_of_jump_but_not_a_fall_through(void **state) {
    /* jp; call; jr; ld hl + jp (hl); push + ret; push + retn */
    static const char *const jumps[] = {"c31001",    "cd1001",       "180e",
                                        "211001 e9", "211001 e5 c9", "211001 e5 ed45"};
    z80 *cpu = with_program(state, "");
    cpu_rig_write(cpu, 0x110, "76");
    z80_watch(cpu, 0x110, true);
    assert_stops(cpu, PROCESSOR_HALT, 0x111);
    for (size_t i = 0; i < sizeof jumps / sizeof jumps[0]; i++) {
        with_program(state, jumps[i]);
        cpu->pc = 0x100;
        cpu->halted = false;
        assert_stops(cpu, PROCESSOR_WATCH, 0x110);
        assert_stops(cpu, PROCESSOR_HALT, 0x111);
    }
}

static void an_interrupt_does_not_make_a_watch_report_one_arrival_twice(void **state) {
    z80 *cpu = with_program(state, "ed56 fb c30601 00 76");
    cpu_rig_write(cpu, 0x38, "c9");
    z80_watch(cpu, 0x106, true);
    assert_stops(cpu, PROCESSOR_WATCH, 0x106);
    z80_set_interrupt(cpu, true);
    assert_stops(cpu, PROCESSOR_HALT, 0x108);
    assert_false(cpu->iff1);
}

static void an_interrupt_waits_for_the_instruction_after_ei(void **state) {
    z80 *cpu = with_program(state, "ed5e fb fb 3c 3c");
    cpu_rig_write(cpu, 0x2010, "0030");
    cpu_rig_write(cpu, 0x3000, "ed4d");
    z80_watch(cpu, 0x3000, true);
    cpu->i = 0x20;
    z80_set_interrupt(cpu, true);
    assert_stops(cpu, PROCESSOR_WATCH, 0x3000);
    assert_int_equal(z80_read_word(cpu, cpu->sp), 0x105);
    assert_int_equal(cpu->cycles, 8 + 4 + 4 + 4 + 19);
    z80_step(cpu);
    assert_int_equal(((board *)*state)->retis, 1);
}

static void no_interrupt_splits_a_run_of_prefixes_and_no_run_outlasts_the_deadline(void **state) {
    z80 *cpu = with_program(state, "fdfdfd dd210100");
    z80_step(cpu);
    assert_int_equal(cpu->cycles, 4);
    z80_nmi(cpu);
    z80_watch(cpu, 0x66, true);
    assert_stops(cpu, PROCESSOR_WATCH, 0x66);
    assert_int_equal(z80_pop(cpu), 0x107);
    assert_int_equal(cpu->ix, 1);
}

static void a_halted_cpu_refreshes_until_an_interrupt_wakes_it(void **state) {
    z80 *cpu = with_program(state, "76");
    assert_stops(cpu, PROCESSOR_HALT, 0x101);
    assert_int_equal(z80_run(cpu, 41), PROCESSOR_HALT);
    assert_int_equal(cpu->cycles, 44);
    assert_int_equal(cpu->r, 11);
    z80_nmi(cpu);
    z80_step(cpu);
    assert_false(cpu->halted);
    assert_int_equal(z80_pop(cpu), 0x101);
}

static void only_z80_load_changes_protected_memory(void **state) {
    z80 *cpu = with_program(state, "213412 22ff3f 76"); /* ld (3fffh),hl */
    z80_protect(cpu, 0x4000, 2, true);
    cpu_rig_run_to_halt(cpu);
    z80_write_block(cpu, 0x4001, "ab", 2);
    assert_memory_equal(cpu->memory + 0x3fff, "\x34\0\0b", 4);
    z80_load(cpu, 0x4000, "RO", 2);
    z80_protect(cpu, 0x4001, 1, false);
    z80_write_word(cpu, 0x4000, 'W' << 8);
    assert_memory_equal(cpu->memory + 0x4000, "RW", 2);
}

static void words_and_blocks_wrap_around(void **state) {
    z80 *cpu = with_program(state, "2affff 114344 ed53ffff 76");
    char bytes[4];
    z80_write_block(cpu, 0xfffe, "wxyz", 4);
    cpu_rig_run_to_halt(cpu);
    assert_int_equal(cpu->hl, 'y' << 8 | 'x');
    z80_read_block(cpu, 0xfffe, bytes, sizeof bytes);
    assert_memory_equal(bytes, "wCDz", 4);
}

/* Single steps, which the published vectors check, are the reference for whole runs. */
static void block_instructions_in_bulk_do_what_their_rounds_do(void **state) {
    static const char *const programs[] = {"edb0", "edb8", "edb1", "edb9"};
    static const uint16_t places[] = {0x0002, 0x00f0, 0x0110, 0x3000,
                                      0x3001, 0x3003, 0x3ff0, 0xfff0};
    enum {
        PLACES = sizeof places / sizeof places[0],
        CASES = 4 * PLACES * PLACES * 2
    };
    (void)state;
    for (unsigned i = 0; i < CASES; i++) {
        z80 *pair[2];
        for (int side = 0; side < 2; side++) {
            z80 *cpu = pair[side] = cpu_rig_new(Z80_MODEL_Z80, PROCESSOR_INTERPRETER, "");
            cpu->hl = places[i / 4 % PLACES];
            cpu->de = places[i / 4 / PLACES % PLACES];
            cpu->bc = 50;
            cpu->a = 0x52;
            for (int offset = -60; offset < 60; offset++) {
                z80_write(cpu, (uint16_t)(cpu->hl + offset), (uint8_t)(0x40 + (offset & 0x1f)));
            }
            cpu_rig_write(cpu, 0x100, programs[i % 4]);
            z80_protect(cpu, 0x4000, 4, true);
        }
        uint64_t deadline = i < CASES / 2 ? 21 * 17 : 1100;
        z80_run(pair[0], deadline);
        while (pair[1]->cycles < deadline) {
            z80_step(pair[1]);
        }
        assert_memory_equal(pair[0], pair[1], offsetof(z80, bus));
        assert_int_equal(memcmp(pair[0]->memory, pair[1]->memory, Z80_MEMORY_SIZE), 0);
        z80_free(pair[0]);
        z80_free(pair[1]);
    }
}

#define TEST(name) cmocka_unit_test_setup_teardown(name, set_up, tear_down)

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(a_run_ends_with_the_instruction_that_reaches_the_deadline),
        TEST(handlers_see_the_whole_port_address_and_the_time_of_the_bus_cycle),
        TEST(an_input_that_is_not_ready_has_no_effect),
        TEST(a_yield_ends_a_repeating_output_after_one_round),
        TEST(a_watch_stops_every_kind_of_jump_but_not_a_fall_through),
        TEST(an_interrupt_does_not_make_a_watch_report_one_arrival_twice),
        TEST(an_interrupt_waits_for_the_instruction_after_ei),
        TEST(no_interrupt_splits_a_run_of_prefixes_and_no_run_outlasts_the_deadline),
        TEST(a_halted_cpu_refreshes_until_an_interrupt_wakes_it),
        TEST(only_z80_load_changes_protected_memory),
        TEST(words_and_blocks_wrap_around),
        TEST(block_instructions_in_bulk_do_what_their_rounds_do),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
