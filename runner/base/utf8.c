#include "base/utf8.h"

#include <assert.h>

enum {
    UNICODE_LIMIT = 0x110000
};

/* The first character that needs so many bytes. */
static const uint32_t lowest[] = {[2] = 0x80, [3] = 0x800, [4] = 0x10000};

void utf8_add(buffer *to, uint32_t code) {
    assert(code < UNICODE_LIMIT);
    if (code < lowest[2]) {
        buffer_add_byte(to, (uint8_t)code);
        return;
    }
    size_t length = code < lowest[3] ? 2 : code < lowest[4] ? 3 : 4;
    uint8_t *bytes = buffer_extend(to, length);
    for (size_t i = length - 1; i > 0; i--, code >>= 6)
        bytes[i] = (uint8_t)(0x80 | (code & 0x3F));
    bytes[0] = (uint8_t)(0xFF00U >> length | code);
}

size_t utf8_length(uint8_t first) {
    return first < 0xC2 || first > 0xF4 ? 1 : first < 0xE0 ? 2 : first < 0xF0 ? 3 : 4;
}

bool utf8_continues(uint8_t byte) {
    return (byte & 0xC0) == 0x80;
}

size_t utf8_scan(const uint8_t *text, uint32_t *code) {
    if (text[0] < lowest[2]) {
        *code = text[0];
        return 1;
    }
    *code = UTF8_REPLACEMENT;
    size_t length = utf8_length(text[0]);
    if (length == 1)
        return 0;
    uint32_t found = text[0] & 0x7FU >> length;
    for (size_t i = 1; i < length; i++) {
        if (!utf8_continues(text[i]))
            return 0;
        found = found << 6 | (text[i] & 0x3FU);
    }
    bool is_surrogate = found >= 0xD800 && found <= 0xDFFF;
    if (found < lowest[length] || found >= UNICODE_LIMIT || is_surrogate)
        return 0;
    *code = found;
    return length;
}
