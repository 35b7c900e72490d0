/* Text as people save it, and as CP/M keeps it. Each function adds to `out`. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "base/buffer.h"
#include "base/problem.h"

enum {
    TEXT_END = 0x1A,
};

/* Gives lines that end in LF, up to any 1Ah. Takes LF, CR LF or CR, a byte-order mark, and UTF-16,
 * which becomes UTF-8. Other bytes stay as they are. */
void text_decode(const uint8_t *data, size_t size, buffer *out);

/* Reads a file of at most `limit` bytes, and decodes it. */
bool text_read_file(const char *path, size_t limit, buffer *out, problem *why);

/* Decodes, then ends the lines with CR LF and the whole with 1Ah. */
void text_to_cpm(const uint8_t *data, size_t size, buffer *out);

/* Puts a CR before each LF that has none, and changes nothing else. */
void text_add_returns(const uint8_t *data, size_t size, buffer *out);
/* Whether a file is wholly text of single bytes, and that would change it. */
bool text_has_unix_lines(const uint8_t *data, size_t size);

/* Stops at 1Ah, and turns CR LF into LF. */
void text_from_cpm(const uint8_t *data, size_t size, buffer *out);

/* Whether a file is wholly text, holds no 1Ah, and is not yet as CP/M wants it: it has LF or CR
 * line ends, a byte-order mark, or is UTF-16. */
bool text_needs_conversion(const uint8_t *data, size_t size);

/* Whether a file is text with LF line ends up to a 1Ah, behind which it has only filler. With
 * `leftovers`, the rest of a record may hold anything, as on a disk. */
bool text_is_ended_with_lf(const uint8_t *data, size_t size, bool leftovers);

/* Whether these bytes, a file or an even number from its start, are all such as text holds. */
bool text_is_plain(const uint8_t *data, size_t size);

/* Whether a file is CP/M's text, of which text_from_cpm loses only what fills the end. */
bool text_is_cpm(const uint8_t *data, size_t size);

/* Whether a file would be text with LF line ends, but for a stray control code or two. */
bool text_is_spoilt(const uint8_t *data, size_t size);
