#include "machine/snapshot.h"

#include <string.h>

enum {
    STRIDE = 256
};

void snapshot_take(snapshot *s, const z80 *cpu) {
    s->cpu = *cpu;
    memcpy(s->memory, cpu->memory, sizeof s->memory);
}

void snapshot_restore(const snapshot *s, z80 *cpu) {
    uint64_t cycles = cpu->cycles;
    *cpu = s->cpu;
    cpu->cycles = cycles;
    z80_write_block(cpu, 0, s->memory, sizeof s->memory);
}

bool snapshot_same_registers(const snapshot *s, const z80 *cpu) {
    return memcmp(&s->cpu, cpu, offsetof(z80, wz)) == 0;
}

unsigned snapshot_changed_bytes(const snapshot *s, const z80 *cpu, unsigned enough) {
    unsigned count = 0;
    for (unsigned start = 0; start < Z80_MEMORY_SIZE && count <= enough; start += STRIDE) {
        if (memcmp(s->memory + start, cpu->memory + start, STRIDE) == 0)
            continue;
        for (unsigned at = start; at < start + STRIDE; at++)
            count += s->memory[at] != cpu->memory[at];
    }
    return count;
}
