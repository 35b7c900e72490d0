/* Keeps pasted text from being lost. Programs drop keys that come too early, so a paste is marked
 * on the line, and the machine hands it over only when the guest waits for it. */
#pragma once

#include <stddef.h>
#include <stdint.h>

#include "machine/line.h"
#include "term/keys.h"

typedef struct paste {
    line *console;
    size_t waiting;       /* bytes, when last looked at */
    uint64_t progress_ms; /* when the guest last took one */
} paste;

/* For terminals that do not mark a paste: true if nobody types this fast. */
bool paste_looks_pasted(const uint8_t *bytes, size_t size);

/* Call with what comes over a link that passes every byte, and so may carry a file transfer. */
void paste_note_raw(paste *p, const uint8_t *bytes, size_t size);
/* Call after pasted text has been added to the console's input. */
void paste_added(paste *p, uint64_t now_ms);
/* Call when a key is typed. It must not wait for ever behind text that the guest does not want. */
void paste_key_typed(paste *p, keypress key, uint64_t now_ms);
/* Call after each run of the machine. */
void paste_update(paste *p, uint64_t now_ms);
