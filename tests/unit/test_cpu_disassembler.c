#include "base/memory.h"
#include "cpu_rig.h"
#include "unit.h"

#include <string.h>

static void assert_listing(z80_model model, const char *hex, const char *text) {
    z80 *cpu = cpu_rig_new(model, PROCESSOR_INTERPRETER, hex);
    z80_listing listing = z80_disassemble(cpu, 0x100);
    assert_string_equal(listing.text, text);
    assert_int_equal(listing.length, strlen(hex) / 2);
    z80_free(cpu);
}

static void every_kind_of_operand_is_written_as_an_assembler_reads_it(void **state) {
    static const char *const cases[][2] = {
        {"08", "ex af,af'"},
        {"10fe", "djnz 0100h"},
        {"3805", "jr c,0107h"},
        {"3100ec", "ld sp,0EC00h"},
        {"1a", "ld a,(de)"},
        {"36ff", "ld (hl),0FFh"},
        {"9e", "sbc a,(hl)"},
        {"fe1a", "cp 1Ah"},
        {"f5", "push af"},
        {"ec0500", "call pe,0005h"},
        {"ff", "rst 38h"},
        {"d301", "out (01h),a"},
        {"cb7e", "bit 7,(hl)"},
        {"cb30", "sll b"},
        {"dd6605", "ld h,(ix+05h)"},
        {"fd368007", "ld (iy-80h),07h"},
        {"dd65", "ld ixh,ixl"},
        {"fd29", "add iy,iy"},
        {"ddeb", "ex de,hl"},
        {"dde9", "jp (ix)"},
        {"fdcbffc6", "set 0,(iy-01h)"},
        {"ddcb0100", "rlc (ix+01h),b"},
        {"ed730001", "ld (0100h),sp"},
        {"ed70", "in (c)"},
        {"ed5e", "im 2"},
        {"edb9", "cpdr"},
        {"ed00", "nop"},
    };
    (void)state;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_listing(Z80_MODEL_Z80, cases[i][0], cases[i][1]);
    }
}

static void an_8080_shows_what_its_undocumented_opcodes_do(void **state) {
    (void)state;
    assert_listing(Z80_MODEL_8080, "18", "nop");
    assert_listing(Z80_MODEL_8080, "d9", "ret");
    assert_listing(Z80_MODEL_8080, "ed0500", "call 0005h");
}

static void the_length_is_what_the_cpu_steps_over(void **state) {
    static const char *const prefixes[] = {"", "cb", "dd", "ed", "fd", "ddcb00"};
    z80 *cpu = cpu_rig_new(Z80_MODEL_Z80, PROCESSOR_INTERPRETER, "");
    (void)state;
    for (unsigned i = 0; i < 256 * COUNT_OF(prefixes); i++) {
        const char *prefix = prefixes[i / 256];
        z80_reset(cpu);
        cpu_rig_write(cpu, 0x100, "0000000000");
        cpu_rig_write(cpu, 0x100, prefix);
        z80_write(cpu, (uint16_t)(0x100 + strlen(prefix) / 2), (uint8_t)i);
        cpu->pc = 0x100;
        cpu->bc = cpu->de = cpu->hl = cpu->ix = cpu->iy = cpu->sp = 0x4000;
        z80_listing listing = z80_disassemble(cpu, 0x100);
        z80_step(cpu);
        if (cpu->pc > 0x100 && cpu->pc < 0x110) {
            assert_int_equal(cpu->pc - 0x100, listing.length);
        }
    }
    z80_free(cpu);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_kind_of_operand_is_written_as_an_assembler_reads_it),
        cmocka_unit_test(an_8080_shows_what_its_undocumented_opcodes_do),
        cmocka_unit_test(the_length_is_what_the_cpu_steps_over),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
