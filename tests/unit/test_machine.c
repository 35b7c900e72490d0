/* The machine with a CPU that is no Z80, no CP/M and no drives. The CPU here takes a byte from the
 * console and sends back the next in the alphabet, in ten cycles; a full stop halts it. */
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "cpm/cpm.h"
#include "machine/profile.h"
#include "tests/unit/unit.h"

typedef struct toy {
    machine *machine;
    uint64_t cycles;
    bool is_halted, has_yielded;
} toy;

static processor_stop run(void *core, uint64_t until) {
    toy *cpu = core;
    for (cpu->has_yielded = false; cpu->cycles < until && !cpu->has_yielded; cpu->cycles += 10) {
        uint8_t byte;
        if (!machine_line_read(cpu->machine, LINE_CONSOLE, &byte))
            return PROCESSOR_STALL;
        cpu->is_halted = byte == '.';
        if (cpu->is_halted)
            return PROCESSOR_HALT;
        machine_line_write(cpu->machine, LINE_CONSOLE, (uint8_t)(byte + 1));
    }
    return cpu->has_yielded ? PROCESSOR_YIELD : PROCESSOR_DEADLINE;
}

static void yield(void *core) {
    ((toy *)core)->has_yielded = true;
}

static void reset_cpu(void *core) {
    ((toy *)core)->is_halted = false;
}

static bool can_wake(const void *core) {
    (void)core;
    return false;
}

static uint16_t halted_at(const void *core) {
    return (uint16_t)((const toy *)core)->cycles;
}

static processor make_cpu(const machine_config *config) {
    static const processor_kind kind = {.run = run,
                                        .yield = yield,
                                        .reset = reset_cpu,
                                        .release = free,
                                        .can_wake = can_wake,
                                        .halted_at = halted_at};
    (void)config;
    toy *cpu = memory_zeroed(1, sizeof *cpu);
    return (processor){&kind, cpu, &cpu->cycles, &cpu->is_halted};
}

static bool wire(machine *m, problem *why) {
    (void)why;
    ((toy *)machine_processor(m)->core)->machine = m;
    return true;
}

static const machine_profile profile = {.name = "toy",
                                        .clock_hz = 1000000,
                                        .board_size = 1,
                                        .make_cpu = make_cpu,
                                        .wire = wire,
                                        .reset = wire};

static machine *start(const char *keys) {
    problem why;
    machine *m = machine_new(&(machine_config){.profile = &profile}, &why);
    assert_non_null(m);
    machine_line(m, LINE_CONSOLE)->connected = true;
    buffer_add_text(&machine_line(m, LINE_CONSOLE)->input, keys);
    return m;
}

static void assert_stuck(machine *m, const char *message) {
    problem why;
    assert_int_equal(machine_run(m, 1000), MACHINE_ENDED);
    assert_int_equal(machine_status(m, &why), STATUS_STUCK);
    assert_string_equal(why.message, message);
}

static void any_cpu_runs_until_it_waits_and_ends_with_its_input(void **state) {
    (void)state;
    machine *m = start("HAL");
    line *console = machine_line(m, LINE_CONSOLE);
    assert_int_equal(machine_run(m, 1000), MACHINE_BLOCKED);
    assert_string_equal(buffer_text(&console->output), "IBM");
    assert_int_equal(machine_t_states(m), 30);
    console->input_ended = true;
    assert_stuck(m, "the guest wants more input from the console, which has ended");
    machine_free(m);
}

static void a_cpu_that_nothing_can_wake_ends_the_run_until_a_reset(void **state) {
    (void)state;
    machine *m = start("a.b");
    assert_stuck(m, "the guest has halted at 000Ah, and no interrupt can come");
    machine_reset(m);
    assert_int_equal(machine_run(m, 1000), MACHINE_BLOCKED);
    assert_string_equal(buffer_text(&machine_line(m, LINE_CONSOLE)->output), "bc");
    machine_free(m);
}

static void count_file(void *context, const char *name) {
    (void)name;
    ++*(int *)context;
}

static void a_machine_may_have_no_drives_and_no_cpm(void **state) {
    (void)state;
    machine *m = start("");
    problem why;
    int files = 0;
    for (unsigned number = 0; number < DRIVE_COUNT; number++)
        assert_null(machine_drive_label(m, number));
    assert_false(machine_change_disk(m, "A=.", &why));
    assert_string_equal(why.message, "drive A: the toy has no drives");
    cpm_list_files(m, CPM_CURRENT_DRIVE, count_file, &files);
    assert_int_equal(files, 0);
    assert_false(cpm_at_prompt(m));
    assert_true(machine_store(m, &why));
    machine_free(m);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_cpu_runs_until_it_waits_and_ends_with_its_input),
        cmocka_unit_test(a_cpu_that_nothing_can_wake_ends_the_run_until_a_reset),
        cmocka_unit_test(a_machine_may_have_no_drives_and_no_cpm),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
