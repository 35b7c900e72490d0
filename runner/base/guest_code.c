#include "base/guest_code.h"

#include <string.h>

void guest_code_relocate(const guest_code *code, uint16_t base, uint8_t *out) {
    memcpy(out, code->bytes, code->size);
    for (size_t first = 0; code->relocations != NULL && first < code->size; first += 8) {
        for (unsigned bits = code->relocations[first / 8]; bits != 0; bits &= bits - 1)
            out[first + (size_t)__builtin_ctz(bits)] += (uint8_t)(base >> 8);
    }
}
