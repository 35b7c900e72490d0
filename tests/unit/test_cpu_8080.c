/* Where the 8080 differs from the Z80. Expected values are worked out from Intel's rules. */
#include "base/memory.h"
#include "cpu_rig.h"
#include "unit.h"

static void flags_follow_the_8080s_rules(void **state) {
    static const struct {
        const char *code;
        uint16_t before, after; /* the PSW */
    } cases[] = {
        {"c601", 0x7f02, 0x8092}, /* ADI: parity, not overflow */
        {"c642", 0x1402, 0x5606},
        {"d601", 0x0002, 0xff87}, /* SUI: AC is a carry, not a borrow */
        {"97", 0x3e02, 0x0056},
        {"fe05", 0x0a02, 0x0a16},
        {"3d", 0x1003, 0x0f07},
        {"3d", 0x0102, 0x0056},
        {"e60f", 0xf003, 0x0056}, /* ANI: AC is bit 3 of either operand */
        {"e607", 0x7703, 0x0702},
        {"27", 0x9b02, 0x0113},
        {"2f", 0x51d7, 0xaed7}, /* CMA changes no flag */
        {"07", 0xf2d6, 0xe5d7}, /* rotations, STC, CMC and DAD change only the carry */
        {"37", 0x2812, 0x2813},
        {"3f", 0x2803, 0x2802},
        {"21008839", 0x0016, 0x0017},
        {"01ffff c5 f1", 0x0002, 0xffd7}, /* POP PSW leaves the fixed bits */
        {"010000 c5 f1", 0x0002, 0x0002},
    };
    (void)state;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        z80 *cpu = cpu_rig_new(Z80_MODEL_8080, PROCESSOR_INTERPRETER, cases[i].code);
        cpu_rig_write(cpu, 0x108, "f5 76");
        cpu->af = cases[i].before;
        cpu_rig_run_to_halt(cpu);
        assert_int_equal(cpu->af, cases[i].after);
        assert_int_equal(z80_pop(cpu), cases[i].after);
        z80_free(cpu);
    }
}

static void timing_and_undocumented_opcodes_are_the_8080s(void **state) {
    static const struct {
        const char *code;
        unsigned cycles;
        uint16_t pc;
    } cases[] = {
        {"41", 5, 0x101},       {"04", 5, 0x101},       {"03", 5, 0x101},
        {"34", 10, 0x101},      {"09", 10, 0x101},      {"e3", 18, 0x101},
        {"e9", 5, 0},           {"f9", 5, 0x101},       {"76", 7, 0x101},
        {"db00", 10, 0x102},    {"d300", 10, 0x102},    {"c40020", 11, 0x103},
        {"cc0020", 17, 0x2000}, {"c0", 5, 0x101},       {"c8", 11, 0},
        {"08", 4, 0x101},       {"1005", 4, 0x101},     {"1805", 4, 0x101},
        {"2805", 4, 0x101},     {"cb0020", 10, 0x2000}, {"d9", 10, 0},
        {"dd0020", 17, 0x2000}, {"ed0020", 17, 0x2000}, {"fd0020", 17, 0x2000},
    };
    (void)state;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        z80 *cpu = cpu_rig_new(Z80_MODEL_8080, PROCESSOR_INTERPRETER, cases[i].code);
        z80_step(cpu);
        assert_int_equal(cpu->cycles, cases[i].cycles);
        assert_int_equal(cpu->pc, cases[i].pc);
        z80_free(cpu);
    }
}

static void an_interrupt_is_a_restart_and_there_is_no_nmi(void **state) {
    z80 *cpu = cpu_rig_new(Z80_MODEL_8080, PROCESSOR_INTERPRETER, "fb 00");
    (void)state;
    z80_nmi(cpu);
    z80_set_interrupt(cpu, true);
    z80_run(cpu, 9);
    assert_int_equal(cpu->pc, 0x38);
    assert_int_equal(cpu->cycles, 4 + 4 + 11);
    z80_free(cpu);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(flags_follow_the_8080s_rules),
        cmocka_unit_test(timing_and_undocumented_opcodes_are_the_8080s),
        cmocka_unit_test(an_interrupt_is_a_restart_and_there_is_no_nmi),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
