#include "machine/snapshot.h"

#include <assert.h>
#include <string.h>

static const uint8_t blank[PROCESSOR_PAGE];

void snapshot_take(snapshot *s, const processor *cpu) {
    cpu->kind->get_registers(cpu->core, &s->registers);
    s->cycles = *cpu->cycles;
    s->size = cpu->kind->memory_size(cpu->core);
    buffer_truncate(&s->pages, 0);
    for (size_t at = 0; at < s->size; at += PROCESSOR_PAGE) {
        uint8_t page[PROCESSOR_PAGE];
        cpu->kind->read_page(cpu->core, at, page);
        bool is_used = memcmp(page, blank, sizeof page) != 0;
        buffer_add_byte(&s->pages, is_used);
        if (is_used)
            buffer_add(&s->pages, page, sizeof page);
    }
}

static const uint8_t *next_page(const uint8_t **cursor) {
    if (*(*cursor)++ == 0)
        return blank;
    *cursor += PROCESSOR_PAGE;
    return *cursor - PROCESSOR_PAGE;
}

void snapshot_restore(const snapshot *s, const processor *cpu) {
    assert(s->size == cpu->kind->memory_size(cpu->core));
    cpu->kind->set_registers(cpu->core, &s->registers);
    const uint8_t *cursor = s->pages.data;
    for (size_t at = 0; at < s->size; at += PROCESSOR_PAGE) {
        uint8_t page[PROCESSOR_PAGE];
        const uint8_t *old = next_page(&cursor);
        cpu->kind->read_page(cpu->core, at, page);
        if (memcmp(old, page, sizeof page) != 0)
            cpu->kind->write_page(cpu->core, at, old);
    }
}

void snapshot_free(snapshot *s) {
    buffer_free(&s->pages);
}

bool snapshot_same_registers(const snapshot *s, const processor *cpu) {
    processor_registers now;
    cpu->kind->get_registers(cpu->core, &now);
    return memcmp(now.telling, s->registers.telling, sizeof now.telling) == 0;
}

unsigned snapshot_changed_bytes(const snapshot *s, const processor *cpu, unsigned enough) {
    assert(s->size == cpu->kind->memory_size(cpu->core));
    const uint8_t *cursor = s->pages.data;
    unsigned count = 0;
    for (size_t start = 0; start < s->size && count <= enough; start += PROCESSOR_PAGE) {
        uint8_t page[PROCESSOR_PAGE];
        const uint8_t *old = next_page(&cursor);
        cpu->kind->read_page(cpu->core, start, page);
        if (memcmp(old, page, sizeof page) == 0)
            continue;
        for (size_t at = 0; at < sizeof page; at++)
            count += old[at] != page[at];
    }
    return count;
}
