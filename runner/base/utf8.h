/* UTF-8, which may be malformed. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "base/buffer.h"

enum {
    UTF8_REPLACEMENT = 0xFFFD
};

void utf8_add(buffer *to, uint32_t code);

/* The length of the sequence that starts with this byte; 1 if none does. */
size_t utf8_length(uint8_t first);
bool utf8_continues(uint8_t byte);
/* The length of the character that starts a string, and its code. If it is cut short, overlong, a
 * surrogate or beyond Unicode, they are 0 and UTF8_REPLACEMENT. */
size_t utf8_scan(const uint8_t *text, uint32_t *code);
