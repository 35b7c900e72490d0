#include "hostfs/verbatim.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "base/dpb.h"
#include "base/source_text.h"
#include "base/text.h"
#include "host/file_marks.h"

#define ATTRIBUTE "user.koffer.verbatim"

enum {
    DIGEST_SIZE = 16,
};

/* FNV-1a, in hex. */
static const char *digest(const buffer *bytes, char text[DIGEST_SIZE + 1]) {
    uint64_t hash = 0xCBF29CE484222325;
    for (size_t i = 0; i < bytes->size; i++)
        hash = (hash ^ bytes->data[i]) * 0x100000001B3;
    snprintf(text, DIGEST_SIZE + 1, "%016" PRIx64, hash);
    return text;
}

/* Spares a program that adds a line to a long text, and closes it, a pass over all of it. */
static bool ends_as_cpm_text(const buffer *bytes) {
    if (bytes->size < RECORD_SIZE || bytes->data[0] >= 0x80)
        return false;
    const uint8_t *first_end = memchr(bytes->data, '\n', bytes->size);
    return memchr(bytes->data + bytes->size - RECORD_SIZE, TEXT_END, RECORD_SIZE) != NULL &&
           (first_end == NULL || (first_end > bytes->data && first_end[-1] == '\r'));
}

/* Under some name: the file may yet be renamed. */
static bool could_be_converted(const buffer *bytes) {
    return source_text_is_open_ended(bytes->data, bytes->size) ||
           text_needs_conversion(bytes->data, bytes->size) ||
           text_is_ended_with_lf(bytes->data, bytes->size, true);
}

bool verbatim_mark(const char *path, const buffer *bytes) {
    char text[DIGEST_SIZE + 1];
    if (ends_as_cpm_text(bytes) || !could_be_converted(bytes))
        return false;
    return file_marks_set(path, ATTRIBUTE, digest(bytes, text), DIGEST_SIZE);
}

bool verbatim_is_marked(const char *path, const buffer *bytes) {
    char stored[DIGEST_SIZE], text[DIGEST_SIZE + 1];
    if (!file_marks_get(path, ATTRIBUTE, stored, sizeof stored))
        return false;
    return memcmp(stored, digest(bytes, text), DIGEST_SIZE) == 0;
}
