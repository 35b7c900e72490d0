#include "machine/snapshot.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

void snapshot_take(snapshot *s, const processor *cpu) {
    cpu->kind->get_registers(cpu->core, &s->registers);
    s->cycles = *cpu->cycles;
    s->size = cpu->kind->memory_size(cpu->core);
    s->memory = memory_resize(s->memory, s->size, 1);
    for (size_t at = 0; at < s->size; at += PROCESSOR_PAGE)
        cpu->kind->read_page(cpu->core, at, s->memory + at);
}

void snapshot_restore(const snapshot *s, const processor *cpu) {
    assert(s->size == cpu->kind->memory_size(cpu->core));
    cpu->kind->set_registers(cpu->core, &s->registers);
    for (size_t at = 0; at < s->size; at += PROCESSOR_PAGE)
        cpu->kind->write_page(cpu->core, at, s->memory + at);
}

void snapshot_free(snapshot *s) {
    free(s->memory);
    *s = (snapshot){0};
}

bool snapshot_same_registers(const snapshot *s, const processor *cpu) {
    processor_registers now;
    cpu->kind->get_registers(cpu->core, &now);
    return memcmp(now.telling, s->registers.telling, sizeof now.telling) == 0;
}

unsigned snapshot_changed_bytes(const snapshot *s, const processor *cpu, unsigned enough) {
    assert(s->size == cpu->kind->memory_size(cpu->core));
    unsigned count = 0;
    for (size_t start = 0; start < s->size && count <= enough; start += PROCESSOR_PAGE) {
        uint8_t page[PROCESSOR_PAGE];
        cpu->kind->read_page(cpu->core, start, page);
        if (memcmp(s->memory + start, page, sizeof page) == 0)
            continue;
        for (size_t at = 0; at < sizeof page; at++)
            count += s->memory[start + at] != page[at];
    }
    return count;
}
