/* Banked memory. */
#include "base/memory.h"
#include "cpu/z80/core.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

void z80_set_banks(z80 *cpu, unsigned count, uint32_t bank_size) {
    assert(count >= 1 && count <= Z80_BANK_LIMIT);
    assert(bank_size <= Z80_MEMORY_SIZE && bank_size % Z80_BANK_UNIT == 0);
    z80_core *core = Z80_CORE(cpu);
    free(core->banks);
    core->banks = count > 1 ? memory_zeroed(count, Z80_MEMORY_SIZE) : NULL;
    core->bank_count = count;
    core->bank_size = count > 1 ? bank_size : Z80_MEMORY_SIZE;
    core->bank = 0;
}

static uint8_t *contents(const z80_core *core, unsigned bank) {
    return core->banks + (size_t)bank * Z80_MEMORY_SIZE;
}

void z80_select_bank(z80 *cpu, unsigned bank) {
    z80_core *core = Z80_CORE(cpu);
    assert(bank < core->bank_count);
    if (bank != core->bank) {
        memcpy(contents(core, core->bank), cpu->memory, core->bank_size);
        z80_load(cpu, 0, contents(core, bank), core->bank_size);
        core->bank = bank;
    }
}

unsigned z80_bank_count(const z80 *cpu) {
    return Z80_CONST_CORE(cpu)->bank_count;
}

unsigned z80_selected_bank(const z80 *cpu) {
    return Z80_CONST_CORE(cpu)->bank;
}

uint32_t z80_bank_size(const z80 *cpu) {
    return Z80_CONST_CORE(cpu)->bank_size;
}

static bool is_visible(const z80_core *core, unsigned bank, uint16_t address) {
    return bank == core->bank || address >= core->bank_size;
}

void z80_read_bank(const z80 *cpu, unsigned bank, uint16_t address, void *bytes, size_t size) {
    const z80_core *core = Z80_CONST_CORE(cpu);
    assert(bank < core->bank_count);
    for (size_t i = 0; i < size; i++, address++) {
        const uint8_t *from = is_visible(core, bank, address) ? cpu->memory : contents(core, bank);
        ((uint8_t *)bytes)[i] = from[address];
    }
}

void z80_write_bank(z80 *cpu, unsigned bank, uint16_t address, const void *bytes, size_t size) {
    z80_core *core = Z80_CORE(cpu);
    assert(bank < core->bank_count);
    for (size_t i = 0; i < size; i++, address++) {
        uint8_t value = ((const uint8_t *)bytes)[i];
        if (is_visible(core, bank, address)) {
            z80_write(cpu, address, value);
        } else if (!(core->marks[address] & Z80_MARK_PROTECTED)) {
            contents(core, bank)[address] = value;
        }
    }
}
