/* The guest's character sets. */
#pragma once

#include <stddef.h>
#include <stdint.h>

#include "base/buffer.h"
#include "term/settings.h"

enum {
    CHARSET_NO_BYTE = -1
};

/* The byte without bit 7, unless the character set uses that. */
uint8_t charset_mask(charset set, uint8_t byte);
/* The Unicode character for a printable byte. */
uint16_t charset_decode(charset set, uint8_t byte);
/* The guest's byte for a Unicode character, or CHARSET_NO_BYTE. ASCII is always itself. */
int charset_encode(charset set, uint32_t code);
/* Encodes the UTF-8 for characters of the set, and copies all other bytes. `held` keeps an
 * unfinished sequence for the next call, or for charset_flush_text. */
void charset_encode_text(charset set, buffer *held, const uint8_t *bytes, size_t size, buffer *out);
void charset_flush_text(buffer *held, buffer *out);
/* What a VT100 shows for a printable byte while its line-drawing set is selected. */
uint16_t charset_line_drawing(uint8_t byte);
