/* Sorting by a comparison that needs a context. Systems differ in how qsort_r takes it. */
#pragma once

#include <stddef.h>

typedef int sort_comparison(const void *left, const void *right, void *context);

void sort_with(void *items, size_t count, size_t size, sort_comparison *compare, void *context);
