#include "hostfs/length.h"

#include "base/memory.h"
#include "hostfs/changes.h"
#include "hostfs/contents.h"
#include "hostfs/entry.h"
#include "hostfs/refusal.h"
#include "hostfs/store.h"
#include "hostfs/transfer.h"

static bool fill_last_record(hostfs *fs, entry *e) {
    uint8_t data[RECORD_SIZE];
    unsigned last = entry_records(e) - 1;
    if (!contents_read(fs, e, last, data))
        return false;
    return contents_write(fs, e, last, data);
}

/* `size` ends within the records that the file has. */
static bool resize(hostfs *fs, entry *e, uint32_t size) {
    if (!refusal_check_file(fs, e))
        return false;
    if (size > e->size) {
        if (!fill_last_record(fs, e))
            return false;
    }
    if (!contents_shorten(fs, e, size))
        return false;
    return store_settle(fs, e);
}

static bool resize_even_if_read_only(hostfs *fs, entry *e, uint32_t size) {
    uint16_t attributes = e->attributes;
    if (!changes_set_attributes(fs, e, attributes & (uint16_t)~READ_ONLY_ATTRIBUTE))
        return false;
    bool resized = resize(fs, e, size);
    bool restored = changes_set_attributes(fs, e, attributes);
    return resized && restored;
}

bool length_set_count(hostfs *fs, entry *e, uint8_t count) {
    if (!transfer_load(fs, e))
        return false;
    last_record last = {.count = count};
    uint32_t size = entry_records(e) * RECORD_SIZE;
    if (size > 0) {
        contents_read(fs, e, entry_records(e) - 1, last.data);
        if (count > 0 && count < RECORD_SIZE)
            size = size - RECORD_SIZE + count;
    }
    if (size != e->size) {
        if (!resize_even_if_read_only(fs, e, size))
            return false;
    }
    entry_forget_count(e);
    if (e->form != FORM_CONVERTED) { /* whose end is the conversion's to say */
        e->counted = memory_zeroed(1, sizeof last);
        *e->counted = last;
    }
    return true;
}

bool length_truncate(hostfs *fs, entry *e, unsigned records) {
    if (!resize(fs, e, records * RECORD_SIZE))
        return false;
    entry_forget_count(e);
    e->made_extents = 0;
    e->attributes &= (uint16_t)~ARCHIVED_ATTRIBUTE;
    return true;
}
