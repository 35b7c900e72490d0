/* Banked memory, and the report of stores to protected bytes, on both engines. */
#include "cpu_rig.h"
#include "unit.h"

enum {
    COMMON = 0xfd00, /* within a page of the host */
};

static processor_engine engine;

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
    /* ld a,1; out (0),a; ld hl,1234h; ld (0fcffh),hl; xor a; out (0),a; ld de,(0fcffh) */
    z80 *cpu = banked_cpu("3e01 d300 213412 22fffc af d300 ed5bfffc 76");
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

static void a_word_at_ffff_ends_in_the_selected_bank(void **state) {
    (void)state;
    /* In bank 1: ld (0ffffh),hl. In bank 2: ld de,(0ffffh). In bank 1: ld bc,(0ffffh). */
    z80 *cpu = banked_cpu("213412 3e01 d300 22ffff 3e02 d300 ed5bffff 3e01 d300 ed4bffff 76");
    cpu_rig_run_to_halt(cpu);
    assert_int_equal(cpu->de, 0x0034);
    assert_int_equal(cpu->bc, 0x1234);
    z80_free(cpu);
}

static void an_instruction_on_the_boundary_starts_in_the_selected_bank(void **state) {
    (void)state;
    /* The operand 7 and a ret; then 100 times: call the byte before them in bank 1, and in bank 2,
     * with 1 and 2 in A; and add up the results in E. */
    z80 *cpu = banked_cpu("07c9 0664 3e01 d300 cdfffc 83 5f 3e02 d300 cdfffc 83 5f 10ec 76");
    cpu_rig_write(cpu, 0x100, "c302fd");
    write_in_bank(cpu, 1, COMMON - 1, "c6"); /* add a,n */
    write_in_bank(cpu, 2, COMMON - 1, "ee"); /* xor n */
    cpu_rig_run_to_halt(cpu);
    assert_int_equal(cpu->e, (uint8_t)(100 * ((1 + 7) + (2 ^ 7))));
    z80_free(cpu);
}

static void a_return_goes_to_the_bank_that_the_subroutine_selected(void **state) {
    (void)state;
    /* The subroutine: ld a,1; out (0),a; ret. Bank 1 then counts, and goes back by FD05h. */
    z80 *cpu = banked_cpu("3e01 d300 c9 af d300 c30201");
    cpu_rig_write(cpu, 0x100, "0664 cd00fd 23 76");
    write_in_bank(cpu, 1, 0x105, "13 05 c205fd 76");
    cpu_rig_run_to_halt(cpu);
    assert_int_equal(cpu->de, 100);
    assert_int_equal(cpu->hl, 0);
    z80_free(cpu);
}

static void otir_fetches_itself_and_its_bytes_from_the_new_bank(void **state) {
    (void)state;
    z80 *cpu = banked_cpu("");
    cpu_rig_write(cpu, 0x100, "210002 0605 edb3 76");
    cpu_rig_write(cpu, 0x200, "01 00");
    write_in_bank(cpu, 1, 0x105, "edb3 76");
    write_in_bank(cpu, 1, 0x200, "00 02");
    write_in_bank(cpu, 2, 0x105, "76");
    cpu_rig_run_to_halt(cpu);
    assert_int_equal(z80_selected_bank(cpu), 2);
    assert_int_equal(cpu->b, 3);
    assert_int_equal(cpu->pc, 0x106);
    z80_free(cpu);
}

static void a_store_through_one_bank_changes_common_code_in_another(void **state) {
    (void)state;
    /* For B from 200 down: in bank 1, store B as the operand of ld e,n; in bank 2, run that and
     * add hl,de. */
    z80 *cpu = banked_cpu("06c8 3e01 d300 78 320ffd 3e02 d300 1e00 19 10ef 76");
    cpu_rig_run_to_halt(cpu);
    assert_int_equal(cpu->hl, 200 * 201 / 2);
    z80_free(cpu);
}

static void switches_keep_translated_code(void **state) {
    (void)state;
    if (!z80_can_translate()) {
        skip();
    }
    /* 5000 times: call 200h in bank 1, and in bank 2. The stack is in the page of that loop. */
    z80 *cpu = banked_cpu("3100fe 018813 3e01 d300 cd0002 3e02 d300 cd0002 0b 78 b1 20ed 76");
    write_in_bank(cpu, 1, 0x200, "13 c9");
    write_in_bank(cpu, 2, 0x200, "23 23 c9");
    cpu_rig_run_to_halt(cpu);
    assert_int_equal(cpu->hl, 10000);
    assert_int_equal(z80_get_statistics(cpu).blocks_dropped, 0);
    assert_in_range(z80_get_statistics(cpu).blocks_translated, 2, 20);
    assert_true(z80_get_statistics(cpu).translated_cycles > cpu->cycles / 2);
    z80_free(cpu);
}

static void a_watch_holds_in_banks_used_before_it_and_after(void **state) {
    (void)state;
    /* Call 200h in banks 1 to 3, which have zeroes up to the ret at the start of common memory. */
    z80 *cpu = banked_cpu("c9 0603 78 d300 cd0002 10f8 76");
    cpu_rig_write(cpu, 0x100, "c301fd");
    write_in_bank(cpu, 2, 0x200, "00");
    z80_watch(cpu, 0x200, true);
    for (unsigned bank = 3; bank >= 1; bank--) {
        assert_int_equal(z80_run(cpu, CPU_RIG_LONG_ENOUGH), PROCESSOR_WATCH);
        assert_int_equal(z80_selected_bank(cpu), bank);
    }
    assert_int_equal(z80_run(cpu, CPU_RIG_LONG_ENOUGH), PROCESSOR_HALT);
    z80_free(cpu);
}

static void the_memory_that_is_seen_becomes_bank_0_and_the_others_are_empty(void **state) {
    (void)state;
    z80 *cpu = banked_cpu("");
    write_in_bank(cpu, 1, 0x200, "11");
    write_in_bank(cpu, 2, 0x200, "22");
    z80_select_bank(cpu, 2);
    z80_set_banks(cpu, Z80_BANK_LIMIT, 0xc000);
    assert_int_equal(z80_selected_bank(cpu), 0);
    assert_int_equal(z80_bank_count(cpu), Z80_BANK_LIMIT);
    assert_int_equal(z80_bank_size(cpu), 0xc000);
    assert_int_equal(cpu->memory[0x200], 0x22);
    assert_int_equal(byte_in_bank(cpu, 1, 0x200), 0);
    assert_int_equal(byte_in_bank(cpu, 2, 0x200), 0);
    z80_set_banks(cpu, 1, 0xc000);
    assert_int_equal(z80_bank_size(cpu), Z80_MEMORY_SIZE);
    assert_int_equal(cpu->memory[0x200], 0x22);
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
        cmocka_unit_test(a_word_at_ffff_ends_in_the_selected_bank),
        cmocka_unit_test(an_instruction_on_the_boundary_starts_in_the_selected_bank),
        cmocka_unit_test(a_return_goes_to_the_bank_that_the_subroutine_selected),
        cmocka_unit_test(otir_fetches_itself_and_its_bytes_from_the_new_bank),
        cmocka_unit_test(a_store_through_one_bank_changes_common_code_in_another),
        cmocka_unit_test(a_watch_holds_in_banks_used_before_it_and_after),
        cmocka_unit_test(the_memory_that_is_seen_becomes_bank_0_and_the_others_are_empty),
        cmocka_unit_test(the_nmi_of_a_refused_store_comes_before_the_next_instruction),
        cmocka_unit_test(the_nmi_of_a_refused_store_interrupts_ldir),
    };
    const struct CMUnitTest translated[] = {cmocka_unit_test(switches_keep_translated_code)};
    engine = PROCESSOR_INTERPRETER;
    int failures = cmocka_run_group_tests_name("interpreter", tests, NULL, NULL);
    engine = PROCESSOR_JIT;
    failures += cmocka_run_group_tests_name("translator", tests, NULL, NULL);
    return failures + cmocka_run_group_tests(translated, NULL, NULL);
}
