/* Shows a cursor in the middle of a row that the guest has written, unknown to the guest. It steps
 * back with 08h and forward by writing the row's text again, which every terminal understands. */
#pragma once

#include "base/buffer.h"

/* A zeroed row is empty. */
typedef struct echoed_row {
    buffer text; /* up to the guest's cursor */
    size_t back; /* how far the terminal's cursor is to the left of that */
} echoed_row;

/* Changes the guest's `output`, which may be empty, so that it lands where the guest means it to,
 * and leaves the cursor `back` columns to the left of the guest's. */
void echoed_row_pass(echoed_row *r, buffer *output, size_t back);
void echoed_row_free(echoed_row *r);
