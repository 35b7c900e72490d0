#include "machine/footprint.h"

#include <limits.h>

#include "base/memory.h"

enum {
    LEARNING_STEPS = 1024, /* more than a division in floating point takes */
    ALL_STEPS = 2 * LEARNING_STEPS,
    MOST_CODE = 200,     /* instructions; an empty loop in BASIC with its poll has nearly as many */
    MOST_LATE_CODE = 40, /* after the first half: those of an outer loop */
    MOST_DATA = 48,
    MOST_LATE_DATA = 4,
    MOST_SHIFTS = ALL_STEPS / 12,
};

typedef struct address_set {
    uint8_t bits[(UINT16_MAX + 1) / CHAR_BIT];
    unsigned count, late;
} address_set;

struct footprint {
    unsigned steps, shifts;
    address_set code, data;
};

footprint *footprint_new(void) {
    return memory_zeroed(1, sizeof(footprint));
}

static void add(address_set *set, uint16_t address, bool is_late) {
    uint8_t *byte = &set->bits[address / CHAR_BIT];
    uint8_t bit = (uint8_t)(1U << address % CHAR_BIT);
    if (*byte & bit)
        return;
    *byte |= bit;
    set->count++;
    set->late += is_late;
}

footprint_verdict footprint_step(footprint *f, const processor *cpu) {
    processor_step next = cpu->kind->foresee(cpu->core);
    bool is_late = ++f->steps > LEARNING_STEPS;
    add(&f->code, next.at, is_late);
    if (next.has_pointer)
        add(&f->data, next.pointer, is_late);
    f->shifts += next.shifts;
    if (f->code.count > MOST_CODE || f->code.late > MOST_LATE_CODE || f->data.count > MOST_DATA ||
        f->data.late > MOST_LATE_DATA || f->shifts > MOST_SHIFTS)
        return FOOTPRINT_WORK;
    return f->steps < ALL_STEPS ? FOOTPRINT_OPEN : FOOTPRINT_DELAY;
}
