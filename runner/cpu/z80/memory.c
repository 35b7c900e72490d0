/* The memory that the guest sees now. */
#include "base/word.h"
#include "cpu/z80/common.h"
#include "cpu/z80/view.h"

#include <string.h>

static void refuse_store(z80_core *core) {
    if (core->cpu.bus.refused_store != NULL) {
        core->store_refused = true;
        core->cpu.bus.refused_store(core->cpu.bus.context);
    }
}

void z80_store(z80_view *view, uint16_t address, uint8_t value) {
    if (view->marks[address] & Z80_MARK_PROTECTED) {
        refuse_store(view->core);
        return;
    }
    if (view->marks[address] & Z80_MARK_SHUT) {
        z80_common_open(view->core, address, 1);
    }
    z80_view_store(view, address, value, view->cpu.cycles);
}

unsigned z80_unrefused(const z80_core *core, uint16_t address, int step, unsigned size) {
    unsigned count = core->cpu.bus.refused_store == NULL ? size : 0;
    for (; count < size && !(core->view->marks[address] & Z80_MARK_PROTECTED); count++) {
        address = (uint16_t)(address + step);
    }
    return count;
}

/* The part of a block that comes before the wrap. */
static size_t before_wrap(uint16_t address, size_t size) {
    assert(size <= Z80_MEMORY_SIZE);
    size_t room = Z80_MEMORY_SIZE - (size_t)address;
    return size < room ? size : room;
}

static inline void write_span(z80_core *core, uint16_t start, const uint8_t *bytes, size_t size,
                              uint8_t forbidden) {
    if (start + size > core->bank_size) {
        z80_common_open(core, start, size);
    }
    z80_view_write(core->view, start, bytes, size, forbidden);
}

static inline void write_block(z80 *cpu, uint16_t address, const uint8_t *bytes, size_t size,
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
    if (Z80_CORE(cpu)->view->marks[address]) {
        z80_write_block(cpu, address, &value, 1);
    } else {
        Z80_CORE(cpu)->view->memory[address] = value;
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
