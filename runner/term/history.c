#include "term/history.h"

#include <assert.h>
#include <string.h>
#include <strings.h>

#include "cpm/job_config.h"
#include "term/ascii.h"

/* A control character would edit the line or end it, as would a full buffer. */
static bool can_be_typed(const char *command, size_t length) {
    bool is_blank = true;
    for (size_t at = 0; at < length; at++) {
        uint8_t code = (uint8_t)command[at] & 0x7f;
        if ((code < ' ' && code != '\t') || code == ASCII_DEL)
            return false;
        is_blank &= code <= ' ';
    }
    return !is_blank && length < JOB_MAX_COMMAND;
}

static bool is_latest(const history *h, const char *command, size_t length) {
    const char *latest = h->count > 0 ? history_get(h, 1) : "";
    return strlen(latest) == length && strncasecmp(latest, command, length) == 0;
}

bool history_add(history *h, const char *command, size_t length) {
    assert(h->limit >= JOB_MAX_COMMAND);
    if (!can_be_typed(command, length) || is_latest(h, command, length))
        return false;
    for (; h->count == HISTORY_COMMANDS || h->text.size + length >= h->limit; h->count--)
        buffer_drop(&h->text, strlen(buffer_text(&h->text)) + 1);
    buffer_add(&h->text, command, length);
    buffer_add_byte(&h->text, 0);
    h->count++;
    return true;
}

const char *history_get(const history *h, size_t age) {
    assert(age >= 1 && age <= h->count);
    size_t start = h->text.size;
    for (; age > 0; age--) {
        start--;
        while (start > 0 && h->text.data[start - 1] != 0)
            start--;
    }
    return (const char *)h->text.data + start;
}

void history_free(history *h) {
    buffer_free(&h->text);
    h->count = 0;
}
