#include "machine/heeding.h"

#include <string.h>

static void try_key(rehearser *rehearse, void *context, char code, buffer *output) {
    buffer key = {0};
    buffer_add_byte(&key, (uint8_t)code);
    buffer_truncate(output, 0);
    rehearse(context, &key, output);
    buffer_free(&key);
}

bool heeding_would_answer(rehearser *rehearse, void *context) {
    buffer output = {0};
    for (const char *likely = " \rY1"; *likely != 0 && output.size == 0; likely++)
        try_key(rehearse, context, *likely, &output);
    bool is_answered = output.size > 0;
    buffer_free(&output);
    return is_answered;
}

/* Taking a key costs a moment, so the two may be cut off at different places. */
static bool shows_the_same(const buffer *usual, const buffer *output) {
    size_t common = usual->size < output->size ? usual->size : output->size;
    return output->size >= usual->size / 2 &&
           (common == 0 || memcmp(usual->data, output->data, common) == 0);
}

bool heeding_would_change(rehearser *rehearse, void *context) {
    buffer no_key = {0}, usual = {0}, output = {0};
    bool is_heeded = rehearse(context, &no_key, &usual) == REHEARSAL_FAILED && usual.size == 0;
    for (const char *likely = " \r146,aAjJqQzZ"; *likely != 0 && !is_heeded; likely++) {
        try_key(rehearse, context, *likely, &output);
        is_heeded = !shows_the_same(&usual, &output);
    }
    buffer_free(&usual);
    buffer_free(&output);
    return is_heeded;
}
