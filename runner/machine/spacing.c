#include "machine/spacing.h"

#include <ctype.h>

enum {
    ESC = 0x1B
};

void spacing_note_taken(spacing *s, uint8_t byte, uint64_t now, uint32_t clock_hz) {
    bool goes_on = isdigit(byte) || byte == '[' || byte == 'O' || byte == ';' || byte == '?';
    bool is_plain = byte != ESC && !s->in_sequence;
    s->in_sequence = byte == ESC || (s->in_sequence && goes_on);
    s->next_at = is_plain ? now + (uint64_t)clock_hz * SPACING_MS / 1000 : now;
}
