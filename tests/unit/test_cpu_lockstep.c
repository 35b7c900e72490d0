/* Random programs on the interpreter and the translator, compared after every run.
 * LOCKSTEP_PROGRAMS in the environment asks for more of them. */
#include "cpu/z80/jit/backend.h"
#include "cpu/z80/jit/translator.h"
#include "cpu_random.h"
#include "unit.h"

#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    PROGRAMS = 150,
    RUNS = 150,
    THREADS = 4
};

/* Both sides have the same dice, so they get the same treatment as long as they agree. */
typedef struct side {
    z80 *cpu;
    dice dice;
    random_program program;
    uint64_t bus_digest;
    z80_stop stop;
} side;

typedef struct trial {
    z80_model model;
    size_t cache_size;
    unsigned first_seed, programs;
    z80_statistics total;
    uint64_t cycles;
    char difference[600];
} trial;

static uint16_t somewhere_in_the_program(side *s) {
    return (uint16_t)(s->program.start + dice_roll(&s->dice, s->program.size));
}

static void note(side *s, unsigned event) {
    const z80 *cpu = s->cpu;
    const uint64_t facts[] = {event, cpu->cycles, cpu->af, cpu->hl, cpu->pc, cpu->r};
    for (size_t i = 0; i < sizeof facts / sizeof facts[0]; i++) {
        s->bus_digest = s->bus_digest * 1000003 + facts[i];
    }
    switch (dice_roll(&s->dice, 40)) {
    case 0: z80_yield(s->cpu); break;
    case 1: z80_set_interrupt(s->cpu, true); break;
    case 2: z80_write(s->cpu, somewhere_in_the_program(s), 0); break;
    default: break;
    }
}

static int port_in(void *context, uint16_t port) {
    side *s = context;
    note(s, port);
    return dice_one_in(&s->dice, 30) ? Z80_NOT_READY : dice_byte(&s->dice);
}

static void port_out(void *context, uint16_t port, uint8_t value) {
    note(context, (unsigned)port << 8 | value);
}

static uint8_t acknowledge(void *context) {
    side *s = context;
    z80_set_interrupt(s->cpu, dice_one_in(&s->dice, 8));
    note(s, 0);
    return dice_byte(&s->dice);
}

static void reti(void *context) {
    note(context, 1);
}

static void start(side *s, z80_model model, unsigned seed) {
    static const uint8_t handler[] = {0xfb, 0xc9};
    z80_bus bus = {s, port_in, port_out, acknowledge, reti, NULL};
    *s = (side){.cpu = z80_new(model, Z80_ENGINE_INTERPRETER, &bus), .dice = {seed}};
    /* Strays find their way back to the program through a return or a restart. */
    for (unsigned address = 0; address < Z80_MEMORY_SIZE; address++) {
        z80_write(s->cpu, (uint16_t)address, address % 4 ? dice_byte(&s->dice) : 0xff);
    }
    for (uint16_t address = 0; address < 0x68; address += 2) {
        z80_write_block(s->cpu, address, handler, sizeof handler);
    }
    random_program_write(&s->program, &s->dice, s->cpu, seed % 8 ? 0x2900 : 0xff00);
    z80_write(s->cpu, 0x38, 0xc3);
    z80_write_word(s->cpu, 0x39, random_program_instruction(&s->program, &s->dice));
}

static void restart(side *s) {
    z80 *cpu = s->cpu;
    uint16_t *const pairs[] = {&cpu->af, &cpu->bc, &cpu->de, &cpu->hl, &cpu->ix, &cpu->iy};
    for (size_t i = 0; i < sizeof pairs / sizeof pairs[0]; i++) {
        *pairs[i] = dice_one_in(&s->dice, 12) ? somewhere_in_the_program(s) : dice_word(&s->dice);
    }
    cpu->sp = dice_one_in(&s->dice, 6) ? dice_word(&s->dice) : 0x8000;
    for (int i = 0; i < 8; i++) {
        z80_push(cpu, random_program_instruction(&s->program, &s->dice));
    }
    cpu->pc = z80_pop(cpu);
    cpu->q = 0;
    cpu->halted = false;
}

static void disturb(side *s) {
    z80 *cpu = s->cpu;
    uint16_t address = somewhere_in_the_program(s);
    switch (dice_roll(&s->dice, 40)) {
    case 0: z80_nmi(cpu); break;
    case 1:
    case 2: z80_set_interrupt(cpu, true); break;
    case 3: z80_watch(cpu, random_program_instruction(&s->program, &s->dice), true); break;
    case 4: z80_watch(cpu, cpu->pc, false); break;
    case 5: z80_protect(cpu, address, 8, dice_one_in(&s->dice, 2)); break;
    case 6: z80_load(cpu, address, cpu->memory + 0x4001, 3); break;
    case 7: cpu->cycles += (uint64_t)dice_roll(&s->dice, 400) << 22; break;
    default: z80_set_interrupt(cpu, false);
    }
}

static uint64_t run(side *s, int number) {
    if (number == 0 || s->cpu->halted || dice_one_in(&s->dice, 2)) {
        restart(s);
    }
    disturb(s);
    uint64_t before = s->cpu->cycles;
    s->stop = z80_run(s->cpu, before + 1 + dice_roll(&s->dice, 6000));
    return s->cpu->cycles - before;
}

static void describe(const side *s, char *text, size_t size) {
    const z80 *c = s->cpu;
    snprintf(text, size,
             "stop %d pc %04x af %04x bc %04x de %04x hl %04x ix %04x iy %04x sp %04x "
             "alternates %04x %04x %04x %04x wz %04x ir %02x%02x q %02x state %d%d%d%d%d%d "
             "cycles %llu bus %llx",
             s->stop, c->pc, c->af, c->bc, c->de, c->hl, c->ix, c->iy, c->sp, c->af2, c->bc2,
             c->de2, c->hl2, c->wz, c->i, c->r, c->q, c->im, c->iff1, c->iff2, c->after_ei,
             c->after_ld_a_ir, c->halted, (unsigned long long)c->cycles,
             (unsigned long long)s->bus_digest);
}

static void run_program(trial *t, unsigned seed) {
    side interpreted, translated;
    start(&interpreted, t->model, seed);
    start(&translated, t->model, seed);
    z80_core *core = Z80_CORE(translated.cpu);
    translator_start(core, t->cache_size);
    core->hot = (uint8_t)(seed % 3 * 2);
    for (int i = 0; i < RUNS && t->difference[0] == '\0'; i++) {
        char expected[250], found[250];
        t->cycles += run(&interpreted, i);
        run(&translated, i);
        describe(&interpreted, expected, sizeof expected);
        describe(&translated, found, sizeof found);
        if (strcmp(expected, found) != 0 ||
            memcmp(interpreted.cpu->memory, translated.cpu->memory, Z80_MEMORY_SIZE + 1) != 0) {
            snprintf(t->difference, sizeof t->difference, "seed %u, run %d, memory or:\n%s\n%s",
                     seed, i, expected, found);
        }
    }
    z80_statistics statistics = z80_get_statistics(translated.cpu);
    t->total.translated_cycles += statistics.translated_cycles;
    t->total.blocks_dropped += statistics.blocks_dropped;
    t->total.cache_flushes += statistics.cache_flushes;
    z80_free(interpreted.cpu);
    z80_free(translated.cpu);
}

static void *run_trial(void *context) {
    trial *t = context;
    for (unsigned i = 0; i < t->programs && t->difference[0] == '\0'; i++) {
        run_program(t, t->first_seed + i);
    }
    return NULL;
}

static trial new_trial(z80_model model, size_t cache_size, unsigned number, unsigned share) {
    const char *wanted = getenv("LOCKSTEP_PROGRAMS");
    unsigned programs = wanted ? (unsigned)strtoul(wanted, NULL, 10) : PROGRAMS;
    if (!z80_can_translate()) {
        skip();
    }
    return (trial){.model = model,
                   .cache_size = cache_size,
                   .first_seed = number << 24,
                   .programs = programs / share};
}

static void assert_agreement(const trial *t) {
    assert_string_equal(t->difference, "");
    assert_true(t->total.translated_cycles > t->cycles / 10);
    assert_true(t->total.blocks_dropped > 0);
}

static void z80_engines_agree(void **state) {
    (void)state;
    trial t = new_trial(Z80_MODEL_Z80, TRANSLATOR_CACHE_SIZE, 0, 1);
    run_trial(&t);
    assert_agreement(&t);
}

static void i8080_engines_agree(void **state) {
    (void)state;
    trial t = new_trial(Z80_MODEL_8080, TRANSLATOR_CACHE_SIZE, 1, 2);
    run_trial(&t);
    assert_agreement(&t);
}

static void a_full_cache_is_emptied_without_a_trace(void **state) {
    (void)state;
    trial t = new_trial(Z80_MODEL_Z80, 2 * (size_t)JIT_CODE_LIMIT, 2, 5);
    run_trial(&t);
    assert_agreement(&t);
    assert_true(t.total.cache_flushes >= t.programs);
}

static void machines_on_different_threads_do_not_disturb_each_other(void **state) {
    (void)state;
    trial trials[THREADS];
    pthread_t threads[THREADS];
    for (unsigned i = 0; i < THREADS; i++) {
        trials[i] = new_trial(Z80_MODEL_Z80, TRANSLATOR_CACHE_SIZE, 3 + i, 10);
        assert_int_equal(pthread_create(&threads[i], NULL, run_trial, &trials[i]), 0);
    }
    for (int i = 0; i < THREADS; i++) {
        pthread_join(threads[i], NULL);
    }
    for (int i = 0; i < THREADS; i++) {
        assert_agreement(&trials[i]);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(z80_engines_agree),
        cmocka_unit_test(i8080_engines_agree),
        cmocka_unit_test(a_full_cache_is_emptied_without_a_trace),
        cmocka_unit_test(machines_on_different_threads_do_not_disturb_each_other),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
