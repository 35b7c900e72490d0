/* Runs a file of single-instruction vectors, one a line:
 *
 *     name ; registers ; memory ; registers after ; memory after ; ports ; T-states */
#include "base/memory.h"
#include "cpu/z80/jit/translator.h"

#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    NAME,
    REGISTERS,
    MEMORY,
    FINAL_REGISTERS,
    FINAL_MEMORY,
    PORTS,
    CYCLES,
    FIELDS
};

#define REGISTER(name)                                                                             \
    { #name, offsetof(z80, name), sizeof(((z80 *)NULL)->name) }
static const struct {
    const char *name;
    size_t offset, size;
} registers[] = {
    REGISTER(pc),   REGISTER(sp),  REGISTER(a),        REGISTER(f),
    REGISTER(b),    REGISTER(c),   REGISTER(d),        REGISTER(e),
    REGISTER(h),    REGISTER(l),   REGISTER(i),        REGISTER(r),
    REGISTER(ix),   REGISTER(iy),  REGISTER(af2),      REGISTER(bc2),
    REGISTER(de2),  REGISTER(hl2), REGISTER(wz),       REGISTER(iff1),
    REGISTER(iff2), REGISTER(im),  REGISTER(after_ei), REGISTER(after_ld_a_ir),
    REGISTER(q),
};

typedef struct trial {
    const char *engine;
    char *fields[FIELDS];
    char *ports; /* the accesses still to come */
    bool failed;
} trial;

static void expect(trial *t, const char *what, unsigned long found, unsigned long wanted) {
    if (found != wanted) {
        printf("%s(%s): %s is %lx, not %lx\n", t->fields[NAME], t->engine, what, found, wanted);
        t->failed = true;
    }
}

static bool next_assignment(char **text, uint16_t *address, uint8_t *value) {
    *address = (uint16_t)strtoul(*text, text, 16);
    if (**text != '=') {
        return false;
    }
    *value = (uint8_t)strtoul(*text + 1, text, 16);
    return true;
}

static uint8_t next_access(trial *t, char direction, uint16_t port) {
    uint16_t wanted = 0;
    uint8_t value = 0;
    t->ports += strspn(t->ports, " ");
    expect(t, "the direction", (unsigned char)direction, (unsigned char)*t->ports);
    if (*t->ports != '\0') {
        t->ports++;
        next_assignment(&t->ports, &wanted, &value);
        expect(t, "the port", port, wanted);
    }
    return value;
}

static int port_in(void *context, uint16_t port) {
    return next_access(context, 'r', port);
}

static void port_out(void *context, uint16_t port, uint8_t value) {
    expect(context, "the output", value, next_access(context, 'w', port));
}

static void prepare(z80 *cpu, trial *t) {
    char *text = t->fields[REGISTERS];
    for (size_t i = 0; i < COUNT_OF(registers); i++) {
        void *field = (char *)cpu + registers[i].offset;
        unsigned long value = strtoul(text, &text, 16);
        if (registers[i].size == 1) {
            *(uint8_t *)field = (uint8_t)value;
        } else {
            *(uint16_t *)field = (uint16_t)value;
        }
    }
    uint16_t address;
    uint8_t value;
    for (text = t->fields[MEMORY]; next_assignment(&text, &address, &value);) {
        z80_write(cpu, address, value);
    }
    cpu->cycles = 0;
    cpu->halted = false;
    cpu->bus = (z80_bus){.context = t, .in = port_in, .out = port_out};
    t->ports = t->fields[PORTS];
}

static void verify(const z80 *cpu, trial *t) {
    char *text = t->fields[FINAL_REGISTERS];
    for (size_t i = 0; i < COUNT_OF(registers); i++) {
        const void *field = (const char *)cpu + registers[i].offset;
        unsigned found =
            registers[i].size == 1 ? *(const uint8_t *)field : *(const uint16_t *)field;
        expect(t, registers[i].name, found, strtoul(text, &text, 16));
    }
    uint16_t address;
    uint8_t value;
    for (text = t->fields[FINAL_MEMORY]; next_assignment(&text, &address, &value);) {
        expect(t, "memory", cpu->memory[address], value);
    }
    expect(t, "the next port access", (unsigned char)t->ports[strspn(t->ports, " ")], 0);
    expect(t, "the T-state count", cpu->cycles, strtoul(t->fields[CYCLES], NULL, 10));
}

static bool split(char *line, char *fields[]) {
    for (int i = 0; i < FIELDS; i++) {
        fields[i] = strsep(&line, ";");
    }
    return fields[FIELDS - 1] != NULL;
}

/* A run would translate nothing for a single instruction. */
static void step(z80 *cpu) {
    z80_core *core = Z80_CORE(cpu);
    if (core->view->translator == NULL) {
        z80_step(cpu);
    } else if (translator_step(core->view->translator) == Z80_EXIT_CONTROL) {
        z80_control(core, cpu->cycles + 1);
    }
}

/* Returns whether all pass. */
static bool run_all(char *text, z80 *cpu, const char *engine) {
    unsigned cases = 0, passed = 0, translated = 0;
    for (char *line; (line = strsep(&text, "\n")) != NULL && *line != '\0';) {
        trial t = {.engine = engine};
        cases++;
        if (!split(line, t.fields)) {
            printf("line %u has fewer than %d fields\n", cases, FIELDS);
            continue;
        }
        uint64_t translated_before = z80_get_statistics(cpu).translated_cycles;
        prepare(cpu, &t);
        step(cpu);
        verify(cpu, &t);
        passed += !t.failed;
        translated += z80_get_statistics(cpu).translated_cycles > translated_before;
    }
    printf("%s: %u of %u vectors pass; %u ran as host code\n", engine, passed, cases, translated);
    return cases > 0 && passed == cases;
}

int main(int argc, char **argv) {
    FILE *file = argc == 2 ? fopen(argv[1], "r") : NULL;
    char *text = NULL;
    size_t room = 0;
    if (file == NULL || getdelim(&text, &room, '\0', file) < 0) {
        fputs("usage: vectors FILE, a readable file of vectors\n", stderr);
        exit(2);
    }
    fclose(file);
    char *copy = memory_format("%s", text);
    z80 *cpu = z80_new(Z80_MODEL_Z80, PROCESSOR_INTERPRETER, NULL);
    bool passed = run_all(text, cpu, "interpreter");
    if (translator_start(Z80_CORE(cpu)->view, TRANSLATOR_CACHE_SIZE)) {
        passed &= run_all(copy, cpu, "translator");
    } else {
        puts("translator: not available on this host");
    }
    z80_free(cpu);
    free(text);
    free(copy);
    return passed ? 0 : 1;
}
