/* Guest memory and its marks. */
#include "base/bytes.h"
#include "base/word.h"
#include "cpu/z80/core.h"
#include "cpu/z80/jit/registry.h"

#include <string.h>

bool z80_unmarked(const z80_core *core, size_t address, size_t size) {
    const uint8_t *marks = core->marks + address;
    return size == 0 || (marks[0] == 0 && bytes_are_alike(marks, size));
}

static void put(z80_core *core, uint16_t address, uint8_t value) {
    core->memory[address] = value;
    if (address == 0) {
        core->memory[Z80_MEMORY_SIZE] = value;
    }
}

void z80_store(z80_core *core, uint16_t address, uint8_t value) {
    if (core->marks[address] & Z80_MARK_PROTECTED) {
        if (core->cpu.bus.refused_store != NULL) {
            core->store_refused = true;
            core->cpu.bus.refused_store(core->cpu.bus.context);
        }
        return;
    }
    if (core->marks[address] & Z80_MARK_CODE) {
        jit_registry_note_store(core->registry, address, core->memory[address] != value);
    }
    put(core, address, value);
}

unsigned z80_unrefused(const z80_core *core, uint16_t address, int step, unsigned size) {
    unsigned count = core->cpu.bus.refused_store == NULL ? size : 0;
    for (; count < size && !(core->marks[address] & Z80_MARK_PROTECTED); count++) {
        address = (uint16_t)(address + step);
    }
    return count;
}

/* The part of a block that comes before the wrap. */
static size_t before_wrap(uint16_t address, size_t size) {
    size_t room = Z80_MEMORY_SIZE - (size_t)address;
    return size < room ? size : room;
}

static void write_span(z80_core *core, uint16_t start, const uint8_t *bytes, size_t size,
                       uint8_t forbidden) {
    if (z80_unmarked(core, start, size)) {
        memmove(core->memory + start, bytes, size);
        return;
    }
    if (memcmp(core->memory + start, bytes, size) == 0) {
        return;
    }
    for (size_t i = 0; i < size; i++) {
        uint16_t address = (uint16_t)(start + i);
        if (core->memory[address] != bytes[i] && !(core->marks[address] & forbidden)) {
            if (core->marks[address] & Z80_MARK_CODE) {
                jit_registry_drop(core->registry, address);
            }
            put(core, address, bytes[i]);
        }
    }
}

static void write_block(z80 *cpu, uint16_t address, const uint8_t *bytes, size_t size,
                        uint8_t forbidden) {
    size_t first = before_wrap(address, size);
    if (first > 0) {
        write_span(Z80_CORE(cpu), address, bytes, first, forbidden);
    }
    if (size > first) {
        write_span(Z80_CORE(cpu), 0, bytes + first, size - first, forbidden);
    }
}

void z80_write_block(z80 *cpu, uint16_t address, const void *bytes, size_t size) {
    write_block(cpu, address, bytes, size, Z80_MARK_PROTECTED);
}

void z80_load(z80 *cpu, uint16_t address, const void *bytes, size_t size) {
    write_block(cpu, address, bytes, size, 0);
}

void z80_write(z80 *cpu, uint16_t address, uint8_t value) {
    if (Z80_CORE(cpu)->marks[address]) {
        z80_write_block(cpu, address, &value, 1);
    } else {
        Z80_CORE(cpu)->memory[address] = value;
    }
}

void z80_write_word(z80 *cpu, uint16_t address, uint16_t value) {
    z80_write(cpu, address, (uint8_t)value);
    z80_write(cpu, (uint16_t)(address + 1), (uint8_t)(value >> 8));
}

uint16_t z80_read_word(const z80 *cpu, uint16_t address) {
    return word_get(cpu->memory + address);
}

void z80_read_block(const z80 *cpu, uint16_t address, void *bytes, size_t size) {
    size_t first = before_wrap(address, size);
    if (first > 0) {
        memcpy(bytes, cpu->memory + address, first);
    }
    if (size > first) {
        memcpy((uint8_t *)bytes + first, cpu->memory, size - first);
    }
}

void z80_push(z80 *cpu, uint16_t value) {
    cpu->sp = (uint16_t)(cpu->sp - 2);
    z80_write_word(cpu, cpu->sp, value);
}

uint16_t z80_pop(z80 *cpu) {
    uint16_t value = z80_read_word(cpu, cpu->sp);
    cpu->sp = (uint16_t)(cpu->sp + 2);
    return value;
}

/* Writes only on a change, so that pages without marks are never touched. */
static void set_mark(z80_core *core, uint16_t address, uint8_t mark, bool on) {
    if ((bool)(core->marks[address] & mark) != on) {
        core->marks[address] ^= mark;
    }
}

void z80_protect(z80 *cpu, uint16_t address, size_t size, bool read_only) {
    for (size_t i = 0; i < size; i++) {
        set_mark(Z80_CORE(cpu), (uint16_t)(address + i), Z80_MARK_PROTECTED, read_only);
    }
}

void z80_watch(z80 *cpu, uint16_t address, bool watched) {
    z80_core *core = Z80_CORE(cpu);
    if (watched && core->registry && !(core->marks[address] & Z80_MARK_WATCH)) {
        /* Blocks jump straight to their own instructions, and return to the one after a call. */
        jit_registry_drop(core->registry, address);
        jit_registry_drop(core->registry, (uint16_t)(address - 1));
    }
    set_mark(core, address, Z80_MARK_WATCH, watched);
}
