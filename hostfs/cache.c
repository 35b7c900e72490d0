#include "hostfs/cache.h"

#include <assert.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/size.h"
#include "hostfs/entry.h"

enum {
    CACHED_LARGEST_FILES = 4,
    UNSAVED_FILES = CACHED_FILES / 2,
    PRIVATE_FILE_COST = 1024, /* for its entry, and so that empty files count too */
    SLACK_PART = 8,           /* a private file has room to grow by this part of its size */
};

static void unlist(hostfs *fs, const entry *e) {
    for (size_t i = 0; i < fs->cached_count; i++)
        if (fs->cached[i] == e)
            fs->cached[i] = fs->cached[--fs->cached_count];
}

void cache_drop(hostfs *fs, entry *e) {
    if (e->contents == NULL)
        return;
    if (entry_is_in_memory(e))
        quota_return(fs->options.budget, PRIVATE_FILE_COST + e->contents->bytes.capacity);
    unlist(fs, e);
    buffer_free(&e->contents->bytes);
    buffer_free(&e->contents->unsaved);
    free(e->contents);
    e->contents = NULL;
}

/* What is cached, of either the saved files or the unsaved. */
typedef struct survey {
    size_t files;
    size_t bytes;
    entry *oldest;
} survey;

static survey take_survey(const hostfs *fs, bool unsaved) {
    survey s = {0};
    for (size_t i = 0; i < fs->cached_count; i++) {
        entry *e = fs->cached[i];
        if ((e->state == ENTRY_UNSAVED) != unsaved)
            continue;
        s.files++;
        s.bytes += e->size;
        if (s.oldest == NULL || e->contents->last_use < s.oldest->contents->last_use)
            s.oldest = e;
    }
    return s;
}

static void attach(hostfs *fs, entry *e, buffer bytes) {
    e->contents = memory_zeroed(1, sizeof *e->contents);
    e->contents->bytes = bytes;
    e->contents->last_use = ++fs->uses;
    e->size = (uint32_t)bytes.size;
}

static size_t most_bytes(const hostfs *fs) {
    return (size_t)CACHED_LARGEST_FILES * fs->limits->file_bytes;
}

/* A guest on a budget gets no more of the host's memory for reading than for writing. */
static size_t room_of(const hostfs *fs) {
    const quota *budget = fs->options.budget;
    return budget != NULL ? size_smaller(budget->limit, most_bytes(fs)) : most_bytes(fs);
}

void cache_put(hostfs *fs, entry *e, buffer bytes) {
    assert(entry_is_on_host(e) && e->state != ENTRY_UNSAVED);
    cache_drop(fs, e);
    for (survey saved; (saved = take_survey(fs, false)).oldest != NULL;) {
        if (fs->cached_count < CACHED_FILES && saved.bytes + bytes.size <= room_of(fs))
            break;
        cache_drop(fs, saved.oldest);
    }
    attach(fs, e, bytes);
    assert(fs->cached_count < CACHED_FILES); /* since no more than half are unsaved */
    fs->cached[fs->cached_count++] = e;
}

entry *cache_next_to_save(const hostfs *fs) {
    survey unsaved = take_survey(fs, true);
    bool crowded = unsaved.files >= UNSAVED_FILES || unsaved.bytes > most_bytes(fs);
    return crowded ? unsaved.oldest : NULL;
}

static bool take_quota(hostfs *fs, entry *e, size_t size) {
    if (quota_take(fs->options.budget, size))
        return true;
    entry_report(fs, e, "does not fit: the %zu bytes of scratch space are full",
                 fs->options.budget->limit);
    return false;
}

bool cache_make_private(hostfs *fs, entry *e) {
    assert(e->state == ENTRY_FOUND && e->contents != NULL);
    fs->was_costly = true;
    buffer_reserve(&e->contents->bytes, e->size);
    if (!take_quota(fs, e, PRIVATE_FILE_COST + e->contents->bytes.capacity))
        return false;
    unlist(fs, e);
    entry_become(e, ENTRY_COVERING);
    e->outside = false;
    return true;
}

bool cache_make_empty(hostfs *fs, entry *e) {
    assert(entry_is_in_memory(e) && e->contents == NULL);
    if (!take_quota(fs, e, PRIVATE_FILE_COST))
        return false;
    attach(fs, e, (buffer){0});
    return true;
}

bool cache_fit_private(hostfs *fs, entry *e, size_t size) {
    if (!entry_is_in_memory(e))
        return true;
    buffer *bytes = &e->contents->bytes;
    size_t held = bytes->capacity, wanted = size + size / SLACK_PART;
    if (size < held && held <= wanted + BLOCK_BYTES)
        return true;
    if (size >= held) {
        wanted = size_smaller(wanted, held + quota_left(fs->options.budget) / 2);
        wanted = wanted > size ? wanted : size;
        if (!take_quota(fs, e, wanted + 1 - held))
            return false;
    } else {
        quota_return(fs->options.budget, held - wanted - 1);
    }
    fs->was_costly = true;
    buffer_reserve(bytes, wanted);
    return true;
}
