/* Tells a loop that only passes time from one that works, by following the CPU for a few thousand
 * instructions. A delay goes round and round a little code and a few variables. A search comes to
 * new data all the time, a compiler to new code, and arithmetic shifts. */
#pragma once

#include "cpu/processor.h"

typedef struct footprint footprint;

typedef enum footprint_verdict {
    FOOTPRINT_OPEN,
    FOOTPRINT_WORK,
    FOOTPRINT_DELAY,
} footprint_verdict;

/* The caller frees it. */
footprint *footprint_new(void);
/* Call before each instruction, until there is a verdict. */
footprint_verdict footprint_step(footprint *f, const processor *cpu);
