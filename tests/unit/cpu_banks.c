#include "cpu_banks.h"

#include "base/memory.h"

#include <stdlib.h>
#include <string.h>

void cpu_banks_set(cpu_banks *b, unsigned count, uint32_t size) {
    b->count = count;
    b->size = size;
    b->selected = 0;
    if (b->modelled) {
        free(b->copies);
        b->copies = memory_zeroed(count, sizeof *b->copies);
    } else {
        z80_set_banks(b->cpu, count, size);
    }
}

void cpu_banks_select(cpu_banks *b, unsigned bank) {
    if (!b->modelled) {
        z80_select_bank(b->cpu, bank);
    } else if (bank != b->selected) {
        memcpy(b->copies[b->selected], b->cpu->memory, b->size);
        /* In pieces, since a load is slow wherever it meets a watch or protection. */
        for (uint32_t at = 0; at < b->size; at += Z80_BANK_UNIT) {
            z80_load(b->cpu, (uint16_t)at, b->copies[bank] + at, Z80_BANK_UNIT);
        }
    }
    b->selected = bank;
}

void cpu_banks_read(cpu_banks *b, unsigned bank, uint16_t address, void *bytes, size_t size) {
    unsigned selected = b->selected;
    if (b->modelled) {
        cpu_banks_select(b, bank);
        z80_read_block(b->cpu, address, bytes, size);
        cpu_banks_select(b, selected);
    } else {
        z80_read_bank(b->cpu, bank, address, bytes, size);
    }
}

void cpu_banks_write(cpu_banks *b, unsigned bank, uint16_t address, const void *bytes,
                     size_t size) {
    unsigned selected = b->selected;
    if (b->modelled) {
        cpu_banks_select(b, bank);
        z80_write_block(b->cpu, address, bytes, size);
        cpu_banks_select(b, selected);
    } else {
        z80_write_bank(b->cpu, bank, address, bytes, size);
    }
}
