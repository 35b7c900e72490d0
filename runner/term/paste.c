#include "term/paste.h"

#include <string.h>

#include "term/ascii.h"

enum {
    TOO_FAST_FOR_FINGERS = 8,
    PATIENCE_MS = 1000,
};

bool paste_looks_pasted(const uint8_t *bytes, size_t size) {
    if (size < 2 || memchr(bytes, ASCII_ESC, size))
        return false;
    return size >= TOO_FAST_FOR_FINGERS || memchr(bytes, '\r', size - 1);
}

/* The packets of XMODEM and Kermit start with Ctrl-A or Ctrl-B, and no line of text has those. */
void paste_note_raw(paste *p, const uint8_t *bytes, size_t size) {
    for (size_t at = 0; at < size; at++)
        p->console->carries_data |= bytes[at] <= CONTROL('B') || bytes[at] > ASCII_DEL;
}

void paste_added(paste *p, uint64_t now_ms) {
    if (!p->console->pasted)
        p->progress_ms = now_ms;
    p->waiting = p->console->input.size;
    p->console->pasted = p->waiting > 0;
}

void paste_key_typed(paste *p, keypress key, uint64_t now_ms) {
    if (key == CONTROL('C') || now_ms - p->progress_ms > PATIENCE_MS)
        p->console->pasted = false;
}

void paste_update(paste *p, uint64_t now_ms) {
    if (p->console->input.size < p->waiting)
        p->progress_ms = now_ms;
    p->waiting = p->console->input.size;
    if (p->waiting == 0)
        p->console->pasted = false;
}
