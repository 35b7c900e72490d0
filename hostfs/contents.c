#include "hostfs/contents.h"

#include <assert.h>
#include <string.h>

#include "base/size.h"
#include "hostfs/cache.h"
#include "hostfs/dates.h"
#include "hostfs/entry.h"
#include "hostfs/store.h"
#include "hostfs/transfer.h"

enum {
    UNSAVED_RECORDS = 1024,
};

static bool use(hostfs *fs, entry *e) {
    if (!transfer_load(fs, e))
        return false;
    assert(e->size == e->contents->bytes.size);
    assert((e->state == ENTRY_UNSAVED) == (e->contents->unsaved_count > 0));
    e->contents->last_use = ++fs->uses;
    return true;
}

bool contents_make_private(hostfs *fs, entry *e) {
    if (!use(fs, e))
        return false;
    return entry_is_in_memory(e) ? true : cache_make_private(fs, e);
}

static void fill_rest(const hostfs *fs, const entry *e, uint8_t data[RECORD_SIZE], size_t present) {
    if (e->counted != NULL)
        memcpy(data + present, e->counted->data + present, RECORD_SIZE - present);
    else
        memset(data + present, entry_pad(fs), RECORD_SIZE - present);
}

bool contents_read(hostfs *fs, entry *e, unsigned record, uint8_t data[RECORD_SIZE]) {
    size_t start = (size_t)record * RECORD_SIZE;
    if (start >= e->size)
        return false;
    if (!use(fs, e))
        return false;
    if (start >= e->size) /* it has shrunk since it was measured */
        return false;
    if (e->form == FORM_SPOILT)
        entry_report(
            fs, e,
            "holds a control code such as 00h or 1Ah, so its LF line ends are not converted");
    size_t present = size_smaller(e->size - start, RECORD_SIZE);
    memcpy(data, e->contents->bytes.data + start, present);
    fill_rest(fs, e, data, present);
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
    entry_become(e, ENTRY_UNSAVED);
    e->doubtful = false;
}

/* Keeps what is unsaved within bounds. It comes before a write, so one that fails takes nothing. */
static bool save_some(hostfs *fs, entry *e) {
    entry *due = e->contents->unsaved_count >= UNSAVED_RECORDS ? e : NULL;
    if (e->state != ENTRY_UNSAVED)
        due = cache_next_to_save(fs);
    return due != NULL ? store_unsaved(fs, due) : true;
}

static bool grow(hostfs *fs, entry *e, size_t size) {
    if (size <= e->size)
        return true;
    if (!cache_fit_private(fs, e, size))
        return false;
    fs->was_costly |= size - e->size > BLOCK_BYTES;
    entry_extend(fs, &e->contents->bytes, size);
    size_t present = e->size % RECORD_SIZE;
    if (present > 0)
        fill_rest(fs, e, e->contents->bytes.data + e->size - present, present);
    entry_forget_count(e);
    e->size = (uint32_t)size;
    return true;
}

static bool use_for_change(hostfs *fs, entry *e) {
    if (fs->options.scratch)
        return contents_make_private(fs, e);
    return use(fs, e);
}

bool contents_write(hostfs *fs, entry *e, unsigned record, const uint8_t data[RECORD_SIZE]) {
    size_t start = (size_t)record * RECORD_SIZE;
    if (!use_for_change(fs, e))
        return false;
    if (!save_some(fs, e))
        return false;
    if (!grow(fs, e, start + RECORD_SIZE))
        return false;
    memcpy(e->contents->bytes.data + start, data, RECORD_SIZE);
    dates_note_change(fs, e);
    if (entry_is_on_host(e))
        mark_unsaved(e, record);
    return true;
}

bool contents_shorten(hostfs *fs, entry *e, uint32_t size) {
    if (!use_for_change(fs, e))
        return false;
    if (size >= e->size)
        return true;
    if (!store_shorter(fs, e, size))
        return false;
    buffer_truncate(&e->contents->bytes, size);
    e->size = (uint32_t)e->contents->bytes.size;
    entry_forget_count(e);
    dates_note_change(fs, e);
    return cache_fit_private(fs, e, size);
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

bool contents_store(hostfs *fs) {
    bool saved = true;
    for (size_t i = fs->cached_count; i-- > 0;)
        saved &= store_unsaved(fs, fs->cached[i]);
    return saved;
}

bool contents_flush(hostfs *fs) {
    bool saved = contents_store(fs);
    for (size_t i = fs->cached_count; i-- > 0;)
        if (fs->cached[i]->state != ENTRY_UNSAVED)
            cache_drop(fs, fs->cached[i]);
    return saved;
}
