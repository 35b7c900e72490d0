#include "host/sort.h"

#include <stdlib.h>

void sort_with(void *items, size_t count, size_t size, sort_comparison *compare, void *context) {
    qsort_r(items, count, size, compare, context);
}
