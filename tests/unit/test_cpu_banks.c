/* Banked memory, and the report of stores to protected bytes. Each test runs on both engines. */
#include "cpu_rig.h"
#include "unit.h"

enum {
    COMMON = 0xfd00, /* within a page of the host */
};

static z80_engine engine;

static void select_bank(void *context, uint16_t port, uint8_t value) {
    (void)port;
    z80_select_bank(context, value);
}

/* Every port selects one of four banks. The program is in common memory, and bank 0 jumps there. */
static z80 *banked_cpu(const char *hex) {
    z80 *cpu = cpu_rig_new(Z80_MODEL_Z80, engine, "c300fd");
    cpu->bus = (z80_bus){.context = cpu, .out = select_bank};
    cpu->sp = 0xff00;
    cpu_rig_write(cpu, COMMON, hex);
    z80_set_banks(cpu, 4, COMMON);
    return cpu;
}

static void write_in_bank(z80 *cpu, unsigned bank, uint16_t address, const char *hex) {
    z80_select_bank(cpu, bank);
    cpu_rig_write(cpu, address, hex);
    z80_select_bank(cpu, 0);
}

static unsigned byte_in_bank(const z80 *cpu, unsigned bank, uint16_t address) {
    uint8_t byte;
    z80_read_bank(cpu, bank, address, &byte, 1);
    return byte;
}

static void a_word_on_the_boundary_is_half_common(void **state) {
    (void)state;
    /* nop; ld a,1; out (0),a; ld hl,1234h; ld (0fcffh),hl; xor a; out (0),a; ld de,(0fcffh) */
    z80 *cpu = banked_cpu("00 3e01 d300 213412 22fffc af d300 ed5bfffc 76");
    cpu_rig_run_to_halt(cpu);
    assert_int_equal(cpu->de, 0x1200);
    assert_int_equal(byte_in_bank(cpu, 1, COMMON - 1), 0x34);
    assert_int_equal(byte_in_bank(cpu, 2, COMMON), 0x12);
    z80_free(cpu);
}

static void each_bank_has_its_own_code(void **state) {
    (void)state;
    /* 100 times: call 200h in bank 1, and in bank 2. */
    z80 *cpu = banked_cpu("0664 3e01 d300 cd0002 3e02 d300 cd0002 10f0 76");
    write_in_bank(cpu, 1, 0x200, "13 c9");
    write_in_bank(cpu, 2, 0x200, "23 23 c9");
    cpu_rig_run_to_halt(cpu);
    assert_int_equal(cpu->de, 100);
    assert_int_equal(cpu->hl, 200);
    z80_free(cpu);
}

static void raise_nmi(void *context) {
    z80_nmi(context);
}

static void the_nmi_of_a_refused_store_comes_before_the_next_instruction(void **state) {
    (void)state;
    /* loop: ld (hl),a; inc hl; jr loop */
    z80 *cpu = banked_cpu("210080 77 23 18fc");
    cpu->bus.refused_store = raise_nmi;
    cpu_rig_write(cpu, 0x66, "76");
    z80_protect(cpu, 0x9000, 0x100, true);
    cpu_rig_run_to_halt(cpu);
    assert_int_equal(cpu->hl, 0x9000);
    assert_int_equal(z80_pop(cpu), COMMON + 4);
    z80_free(cpu);
}

static void the_nmi_of_a_refused_store_interrupts_ldir(void **state) {
    (void)state;
    z80 *cpu = banked_cpu("210040 110080 010020 edb0 76");
    cpu->bus.refused_store = raise_nmi;
    cpu_rig_write(cpu, 0x66, "76");
    z80_protect(cpu, 0x9000, 0x100, true);
    cpu_rig_run_to_halt(cpu);
    assert_int_equal(cpu->de, 0x9001);
    assert_int_equal(z80_pop(cpu), COMMON + 9);
    z80_free(cpu);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_word_on_the_boundary_is_half_common),
        cmocka_unit_test(each_bank_has_its_own_code),
        cmocka_unit_test(the_nmi_of_a_refused_store_comes_before_the_next_instruction),
        cmocka_unit_test(the_nmi_of_a_refused_store_interrupts_ldir),
    };
    engine = Z80_ENGINE_INTERPRETER;
    int failures = cmocka_run_group_tests_name("interpreter", tests, NULL, NULL);
    engine = Z80_ENGINE_JIT;
    return failures + cmocka_run_group_tests_name("translator", tests, NULL, NULL);
}
