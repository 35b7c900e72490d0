#include "hostfs/records3.h"

#include "hostfs/changes.h"
#include "hostfs/current.h"
#include "hostfs/entry.h"
#include "hostfs/fcb.h"
#include "hostfs/lookup.h"
#include "hostfs/refusal.h"
#include "hostfs/store.h"

enum {
    ASKS_FOR_COUNT = 0xFF, /* as the current record, to open */
    PARTIAL_CLOSE = FCB_F5,
    WITH_PASSWORD = FCB_F6, /* to make */
    OF_USER_0 = FCB_F8,
    NOT_FOR_WRITING = READ_ONLY_ATTRIBUTE | FCB_F7 | OF_USER_0,
    PASSWORD_SIZE = 8,
    PASSWORD_MODES = 0xE0, /* in the byte that follows it */
};

static entry *file_of(hostfs *fs, const hostfs_call *call) {
    uint8_t name[CPM_NAME_SIZE];
    unsigned user = fcb_attributes(call->fcb) & OF_USER_0 ? 0 : call->user;
    return lookup_in_use(fs, user, fcb_name(call->fcb, name));
}

static bool has_extent(const entry *e, unsigned extent) {
    return e != NULL && extent < entry_extents(e);
}

static void enter_extent(const entry *e, uint8_t *fcb, unsigned extent) {
    uint8_t written = fcb[FCB_MODULE] & FCB_WRITTEN;
    fcb_put_extent(fcb, extent);
    fcb[FCB_MODULE] |= FCB_UNCHANGED | written;
    fcb_put_count(fcb, entry_records_in(e, extent));
}

/* The data is in the file already. The FCB only learns what others have added. */
static bool leave_extent(const hostfs *fs, hostfs_call *call, const entry *e) {
    uint8_t *fcb = call->fcb;
    if ((fcb[FCB_MODULE] & FCB_UNCHANGED) || call->write_protected || fs->options.read_only)
        return true;
    if (!has_extent(e, fcb_extent(fcb)))
        return e != NULL && call->is_lenient;
    enter_extent(e, fcb, fcb_extent(fcb));
    return true;
}

/* With `extend`, the extent may lie past the file's end. Only a write makes it part of the file. */
static uint8_t move_to(hostfs *fs, hostfs_call *call, const entry *e, unsigned extent,
                       bool extend) {
    if (!leave_extent(fs, call, e))
        return CANNOT_CLOSE;
    if (extend && (e == NULL || extent >= fs->limits->file_extents))
        return CANNOT_EXTEND;
    if (!extend && !has_extent(e, extent))
        return NO_EXTENT;
    enter_extent(e, call->fcb, extent);
    return DONE;
}

/* A program may set the extent itself; the record count must then follow. */
static void follow_edits(const entry *e, uint8_t *fcb) {
    if (fcb_was_moved(fcb) && has_extent(e, fcb_extent(fcb)))
        enter_extent(e, fcb, fcb_extent(fcb));
}

static uint8_t step(hostfs *fs, hostfs_call *call, const entry *e, bool extend) {
    uint8_t *fcb = call->fcb;
    follow_edits(e, fcb);
    if (fcb[FCB_RECORD] != EXTENT_RECORDS)
        return DONE;
    if (move_to(fs, call, e, fcb_extent(fcb) + 1, extend) != DONE)
        return NO_RECORD;
    fcb[FCB_RECORD] = 0;
    return DONE;
}

static uint8_t seek(hostfs *fs, hostfs_call *call, const entry *e, bool extend) {
    uint8_t *fcb = call->fcb;
    unsigned record = fcb_random(fcb), extent = record / EXTENT_RECORDS;
    if (extent >= fs->limits->file_extents)
        return OUT_OF_RANGE;
    fcb[FCB_RECORD] = (uint8_t)(record % EXTENT_RECORDS);
    if (extent != fcb_extent(fcb))
        return move_to(fs, call, e, extent, extend);
    follow_edits(e, fcb);
    return DONE;
}

static bool may_write(hostfs *fs, const hostfs_call *call, const entry *e) {
    if (!refusal_check_drive(fs, call->write_protected))
        return false;
    if (e == NULL)
        return true;
    if (fcb_attributes(call->fcb) & NOT_FOR_WRITING)
        return refusal_read_only(fs, e);
    return refusal_check_file(fs, e);
}

static uint8_t write_here(hostfs *fs, hostfs_call *call, entry *e) {
    uint8_t *module = &call->fcb[FCB_MODULE], result = current_write(fs, call, e);
    if (result != DONE)
        return result;
    if (!(*module & FCB_WRITTEN))
        *module = (uint8_t)((*module & ~FCB_UNCHANGED) | FCB_WRITTEN);
    e->attributes &= (uint16_t)~ARCHIVED_ATTRIBUTE;
    return DONE;
}

static void activate(const entry *e, uint8_t *fcb) {
    fcb_put_name(fcb, e);
    fcb[FCB_S1] = 0;
    enter_extent(e, fcb, fcb_extent(fcb));
}

uint8_t records3_open(hostfs *fs, hostfs_call *call) {
    uint8_t name[CPM_NAME_SIZE], *fcb = call->fcb;
    if (!refusal_check_name(fs, fcb_name(fcb, name)))
        return FCB_FAILED;
    fcb[FCB_MODULE] = FCB_UNCHANGED;
    if (fcb[FCB_EXTENT] == '?')
        fcb[FCB_EXTENT] = 0;
    entry *e = lookup_first(fs, call->user, name);
    bool is_borrowed = e == NULL && call->user != 0;
    if (is_borrowed)
        e = lookup_first(fs, 0, name);
    if (!has_extent(e, fcb_extent(fcb)))
        return FCB_FAILED;
    activate(e, fcb);
    if (is_borrowed && !(e->attributes & SYSTEM_ATTRIBUTE))
        return FCB_FAILED;
    if (is_borrowed)
        fcb_put_attributes(fcb, e->attributes | OF_USER_0);
    if (fcb[FCB_RECORD] == ASKS_FOR_COUNT)
        fcb[FCB_RECORD] = entry_byte_count(e);
    return FCB_FOUND;
}

static bool brings_password(const hostfs_call *call) {
    return (fcb_attributes(call->fcb) & WITH_PASSWORD) && call->dma[0] > ' ' &&
           (call->dma[PASSWORD_SIZE] & PASSWORD_MODES);
}

uint8_t records3_make(hostfs *fs, hostfs_call *call) {
    uint8_t name[CPM_NAME_SIZE], *fcb = call->fcb;
    bool has_password = brings_password(call);
    fcb_put_attributes(fcb, fcb_attributes(fcb) & ~(unsigned)FCB_INTERFACE);
    if (!refusal_check_name(fs, fcb_name(fcb, name)))
        return FCB_FAILED;
    fcb[FCB_MODULE] = FCB_UNCHANGED;
    unsigned extent = fcb_extent(fcb);
    entry *e = lookup_first(fs, call->user, name);
    if (has_extent(e, extent)) {
        activate(e, fcb);
        refusal_exists(fs, e);
        return FCB_FAILED;
    }
    if (!refusal_check_drive(fs, call->write_protected))
        return FCB_FAILED;
    if (e == NULL) /* or else a later extent is added to it */
        e = changes_make(fs, call->user, name);
    if (e == NULL)
        return FCB_FAILED;
    if (has_password) /* a disk whose label has passwords off makes the file too */
        entry_report(fs, e, "is made without its password, which only a disk image can keep");
    e->made_extents = (uint16_t)(extent + 1);
    fcb[FCB_S1] = 0;
    enter_extent(e, fcb, extent);
    return FCB_FOUND;
}

static bool store(hostfs *fs, entry *e, bool is_partial) {
    if (e == NULL)
        return true;
    if (is_partial)
        return store_unsaved(fs, e);
    return store_settle(fs, e);
}

uint8_t records3_close(hostfs *fs, hostfs_call *call) {
    entry *e = file_of(fs, call);
    bool left = leave_extent(fs, call, e);
    bool stored = store(fs, e, fcb_attributes(call->fcb) & PARTIAL_CLOSE);
    return left && stored ? FCB_FOUND : FCB_FAILED;
}

uint8_t records3_read(hostfs *fs, hostfs_call *call) {
    entry *e = file_of(fs, call);
    uint8_t result = step(fs, call, e, false);
    if (result == DONE)
        result = current_read(fs, call, e);
    if (result == DONE)
        call->fcb[FCB_RECORD]++;
    return result;
}

uint8_t records3_write(hostfs *fs, hostfs_call *call) {
    entry *e = file_of(fs, call);
    if (!may_write(fs, call, e))
        return FCB_FAILED;
    uint8_t result = step(fs, call, e, true);
    if (result == DONE)
        result = write_here(fs, call, e);
    if (result == DONE)
        call->fcb[FCB_RECORD]++;
    return result;
}

uint8_t records3_read_random(hostfs *fs, hostfs_call *call) {
    entry *e = file_of(fs, call);
    uint8_t result = seek(fs, call, e, false);
    return result == DONE ? current_read(fs, call, e) : result;
}

uint8_t records3_write_random(hostfs *fs, hostfs_call *call) {
    entry *e = file_of(fs, call);
    uint8_t result = seek(fs, call, e, true);
    if (result != DONE)
        return result;
    return may_write(fs, call, e) ? write_here(fs, call, e) : FCB_FAILED;
}
