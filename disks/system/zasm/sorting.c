#include "sorting.h"

#include <string.h>

static symbol *merge(symbol *one, symbol *other) {
    symbol *first, **end = &first;
    while (one && other) {
        if (strcmp(one->name, other->name) > 0) {
            symbol *swapped = one;
            one = other;
            other = swapped;
        }
        *end = one;
        end = &one->next;
        one = one->next;
    }
    *end = one ? one : other;
    return first;
}

static symbol *sorted_range(symbol **first, uint8_t count) {
    if (count > 1)
        return merge(sorted_range(first, count / 2), sorted_range(first + count / 2, count / 2));
    symbol *list = NULL;
    while (*first) {
        symbol *entry = *first;
        *first = entry->next;
        entry->next = NULL;
        list = merge(list, entry);
    }
    return list;
}

symbol *symbols_sorted(void) {
    return sorted_range(symbol_buckets, SYMBOL_BUCKETS);
}
