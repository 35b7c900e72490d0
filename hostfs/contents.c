#include "hostfs/contents.h"

#include <string.h>

#include "hostfs/cache.h"
#include "hostfs/entry.h"
#include "hostfs/store.h"
#include "hostfs/transfer.h"

enum {
    UNSAVED_RECORDS = 1024,
};

static bool use(hostfs *fs, entry *e) {
    if (e->contents == NULL && !transfer_load(fs, e))
        return false;
    e->contents->last_use = ++fs->uses;
    return true;
}

bool contents_make_private(hostfs *fs, entry *e) {
    if (e->kind == ENTRY_MEMORY)
        return true;
    if (!use(fs, e))
        return false;
    return cache_make_private(fs, e);
}

bool contents_read(hostfs *fs, entry *e, unsigned record, uint8_t data[RECORD_SIZE]) {
    size_t start = (size_t)record * RECORD_SIZE;
    if (start >= e->size || !use(fs, e) || start >= e->size)
        return false;
    if (e->spoilt)
        entry_report(
            fs, e,
            "holds a control code such as 00h or 1Ah, so its LF line ends are not converted");
    size_t present = e->size - start < RECORD_SIZE ? e->size - start : RECORD_SIZE;
    memcpy(data, e->contents->bytes.data + start, present);
    memset(data + present, entry_pad(fs), RECORD_SIZE - present);
    return true;
}

static void mark_unsaved(entry *e, unsigned record) {
    buffer *marks = &e->contents->unsaved;
    if (record / 8 >= marks->size) {
        size_t more = record / 8 + 1 - marks->size;
        memset(buffer_extend(marks, more), 0, more);
    }
    uint8_t *byte = &marks->data[record / 8], bit = (uint8_t)(1 << record % 8);
    e->contents->unsaved_count += !(*byte & bit);
    *byte |= bit;
    e->written = e->unsettled = true;
    e->doubtful = false;
}

/* Keeps what is unsaved within bounds. It comes before a write, so one that fails takes nothing. */
static bool save_some(hostfs *fs, entry *e) {
    if (cache_has_unsaved(e))
        return e->contents->unsaved_count < UNSAVED_RECORDS || store_unsaved(fs, e);
    entry *other = cache_next_to_save(fs);
    return other == NULL || store_unsaved(fs, other);
}

static bool grow(hostfs *fs, entry *e, size_t size) {
    if (e->kind == ENTRY_MEMORY && !cache_fit_private(fs, e, size))
        return false;
    fs->was_costly |= size - e->size > BLOCK_BYTES;
    entry_extend(fs, &e->contents->bytes, size);
    e->size = (uint32_t)size;
    return true;
}

static bool use_for_change(hostfs *fs, entry *e) {
    return (!fs->options.scratch || contents_make_private(fs, e)) && use(fs, e);
}

bool contents_write(hostfs *fs, entry *e, unsigned record, const uint8_t data[RECORD_SIZE]) {
    size_t start = (size_t)record * RECORD_SIZE, end = start + RECORD_SIZE;
    if (!use_for_change(fs, e) || !save_some(fs, e) || (end > e->size && !grow(fs, e, end)))
        return false;
    memcpy(e->contents->bytes.data + start, data, RECORD_SIZE);
    if (e->kind == ENTRY_HOST)
        mark_unsaved(e, record);
    return true;
}

bool contents_shorten(hostfs *fs, entry *e, unsigned records) {
    uint32_t size = records * RECORD_SIZE;
    if (!use_for_change(fs, e))
        return false;
    if (size >= e->size)
        return true;
    if (e->kind == ENTRY_HOST && !store_shorter(fs, e, size))
        return false;
    buffer_truncate(&e->contents->bytes, size);
    e->size = (uint32_t)e->contents->bytes.size;
    return e->kind == ENTRY_HOST || cache_fit_private(fs, e, size);
}

bool contents_let_go(hostfs *fs, const uint8_t name[CPM_NAME_SIZE], const char *place) {
    for (size_t i = fs->cached_count; i-- > 0;) {
        entry *e = fs->cached[i];
        if (memcmp(e->name, name, CPM_NAME_SIZE) != 0 || strcmp(e->home->path, place) != 0)
            continue;
        if (!store_settle(fs, e))
            return false;
        cache_drop(fs, e);
    }
    return true;
}

bool contents_flush(hostfs *fs) {
    bool saved = true;
    for (size_t i = fs->cached_count; i-- > 0;) {
        if (store_unsaved(fs, fs->cached[i]))
            cache_drop(fs, fs->cached[i]);
        else
            saved = false;
    }
    return saved;
}
