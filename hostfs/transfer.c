#include "hostfs/transfer.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

#include "base/file.h"
#include "base/source_text.h"
#include "base/text.h"
#include "hostfs/cache.h"
#include "hostfs/entry.h"
#include "hostfs/verbatim.h"

enum {
    HEAD_SIZE = 4096,
    OPEN_FLAGS = O_CLOEXEC | O_NOCTTY | O_NONBLOCK,
};

static bool may_convert(const hostfs *fs, const entry *e) {
    /* A program of a few bytes can look like a line of text. */
    bool is_program = memcmp(e->name + CPM_NAME_STEM, "COM", 3) == 0;
    if (fs->options.text == HOSTFS_TEXT_SOURCES && !source_text_is_named(e->name))
        return false;
    return fs->options.text != HOSTFS_TEXT_RAW && !is_program &&
           !cpm_name_matches(fs->options.raw, e->name) &&
           !cpm_name_matches(fs->habits.raw, e->name);
}

/* Whole records that end in 1Ah are what guests write, so only a source is converted then. */
static bool needs_conversion(const hostfs *fs, const entry *e, const buffer *bytes) {
    if (fs->options.text == HOSTFS_TEXT_SOURCES)
        return text_has_unix_lines(bytes->data, bytes->size);
    bool is_source = source_text_is_named(e->name);
    if (text_needs_conversion(bytes->data, bytes->size))
        return true;
    if (is_source && source_text_is_open_ended(bytes->data, bytes->size))
        return true;
    return (is_source || bytes->size % RECORD_SIZE != 0) &&
           text_is_ended_with_lf(bytes->data, bytes->size, is_source);
}

static entry_form form_of(const hostfs *fs, const entry *e, const char *path, const buffer *bytes) {
    if (needs_conversion(fs, e, bytes) && (e->embedded != NULL || !verbatim_is_marked(path, bytes)))
        return FORM_CONVERTED;
    bool may_be_guests = bytes->size % RECORD_SIZE == 0;
    return !may_be_guests && text_is_spoilt(bytes->data, bytes->size) ? FORM_SPOILT : FORM_SAME;
}

static void convert(const hostfs *fs, const entry *e, buffer *bytes) {
    buffer host = *bytes;
    *bytes = (buffer){0};
    if (fs->options.text == HOSTFS_TEXT_SOURCES) {
        text_add_returns(host.data, host.size, bytes);
    } else {
        text_to_cpm(host.data, host.size, bytes);
        if (source_text_is_named(e->name))
            source_text_finish(bytes);
        if (entry_pad(fs) != TEXT_END)
            buffer_truncate(bytes, bytes->size - 1);
    }
    buffer_free(&host);
}

static const char *fault_of(const hostfs *fs, const entry *e) {
    bool may_have = e->embedded != NULL && fs->faults != NULL;
    return may_have ? fs->faults[e->embedded - fs->files->files] : NULL;
}

/* Reads the file as the guest is to see it. On failure errno is set too. */
static bool fetch(hostfs *fs, entry *e, bool is_guests, buffer *bytes, problem *why) {
    char path[PATH_MAX];
    entry_path(e, path);
    fs->was_costly = true;
    if (fault_of(fs, e) != NULL)
        return problem_set(why, "cannot read %s: %s", path, fault_of(fs, e));
    if (e->embedded != NULL)
        buffer_add(bytes, e->embedded->data, e->embedded->size);
    else if (!file_read(path, fs->limits->file_bytes, bytes, why))
        return false;
    e->form = !is_guests && may_convert(fs, e) ? form_of(fs, e, path, bytes) : FORM_SAME;
    if (e->form == FORM_CONVERTED)
        convert(fs, e, bytes);
    if (bytes->size <= fs->limits->file_bytes)
        return true;
    problem_set(why, "%s is larger than %u MB as CP/M text", path, fs->limits->file_bytes >> 20);
    errno = EFBIG;
    return false;
}

static bool load(hostfs *fs, entry *e, problem *why) {
    buffer bytes = {0};
    bool done = fetch(fs, e, entry_is_guests(e), &bytes, why);
    if (done)
        cache_put(fs, e, bytes);
    else
        buffer_free(&bytes);
    return done;
}

bool transfer_fetch(hostfs *fs, entry *e, bool is_guests, buffer *bytes) {
    if (fetch(fs, e, is_guests, bytes, fs->why))
        return true;
    fs->error = HOSTFS_BAD_SECTOR;
    buffer_free(bytes);
    return false;
}

bool transfer_load(hostfs *fs, entry *e) {
    if (e->contents != NULL)
        return true;
    if (load(fs, e, fs->why))
        return true;
    fs->error = HOSTFS_BAD_SECTOR;
    return false;
}

static bool starts_as_binary(const entry *e) {
    char path[PATH_MAX];
    uint8_t head[HEAD_SIZE];
    int descriptor = open(entry_path(e, path), O_RDONLY | OPEN_FLAGS);
    if (descriptor < 0)
        return false;
    ssize_t size = read(descriptor, head, sizeof head);
    close(descriptor);
    return size == HEAD_SIZE && !text_is_plain(head, HEAD_SIZE);
}

const char *transfer_measure(hostfs *fs, entry *e) {
    e->size = (uint32_t)(e->embedded != NULL ? e->embedded->size : (size_t)e->seen.size);
    e->form = FORM_SAME;
    if (e->size == 0 || entry_is_guests(e) || !may_convert(fs, e))
        return NULL;
    if (e->embedded == NULL && e->size > HEAD_SIZE && starts_as_binary(e))
        return NULL;
    problem why;
    if (load(fs, e, &why))
        return NULL;
    return errno == EFBIG    ? fs->limits->too_large_as_text
           : errno == EACCES ? "there is no permission to read it"
                             : "it cannot be read";
}
