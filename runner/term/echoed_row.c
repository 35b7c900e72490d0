#include "term/echoed_row.h"

#include "term/ascii.h"

enum {
    LONGEST_ROW = 1024 /* a command of tabs alone is shorter */
};

static void follow(echoed_row *r, uint8_t byte) {
    uint8_t code = byte & 0x7f;
    if (code == '\r' || code == '\n' || r->text.size == LONGEST_ROW)
        buffer_truncate(&r->text, 0);
    else if (code == '\b' && r->text.size > 0)
        buffer_truncate(&r->text, r->text.size - 1);
    else if (code >= ' ' && code != ASCII_DEL)
        buffer_add_byte(&r->text, byte);
}

/* Puts the text that takes the cursor forward in front of the output. */
static void step_forward(echoed_row *r, buffer *output, size_t back) {
    buffer both = {0};
    buffer_add(&both, r->text.data + r->text.size - r->back, r->back - back);
    buffer_add(&both, output->data, output->size);
    buffer_free(output);
    *output = both;
    r->back = back;
}

void echoed_row_pass(echoed_row *r, buffer *output, size_t back) {
    size_t size = output->size, kept = size > 0 ? 0 : back;
    if (r->back > kept)
        step_forward(r, output, kept);
    for (size_t at = output->size - size; at < output->size; at++)
        follow(r, output->data[at]);
    for (; r->back < back && r->back < r->text.size; r->back++)
        buffer_add_byte(output, '\b');
}

void echoed_row_free(echoed_row *r) {
    buffer_free(&r->text);
    r->back = 0;
}
