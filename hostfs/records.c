#include "hostfs/records.h"

#include "base/word.h"
#include "hostfs/changes.h"
#include "hostfs/contents.h"
#include "hostfs/current.h"
#include "hostfs/entry.h"
#include "hostfs/fcb.h"
#include "hostfs/lookup.h"
#include "hostfs/refusal.h"
#include "hostfs/store.h"

enum {
    RANDOM_RECORDS = 2 << 16, /* r2 is only a flag */
};

static entry *file_of(hostfs *fs, const hostfs_call *call) {
    uint8_t name[CPM_NAME_SIZE];
    return lookup_in_use(fs, call->user, fcb_name(call->fcb, name));
}

/* Fills the FCB for the extent that it names. With `extend`, one past the file's end is made. */
static bool enter_extent(const hostfs *fs, entry *e, uint8_t *fcb, bool extend) {
    unsigned extent = fcb_extent(fcb);
    if (e == NULL || extent >= (extend ? fs->limits->file_extents : entry_extents(e)))
        return false;
    if (extent >= entry_extents(e))
        e->made_extents = (uint16_t)(extent + 1);
    fcb_put_name(fcb, e);
    fcb_put_extent(fcb, extent);
    fcb[FCB_S1] = 0;
    fcb[FCB_MODULE] |= FCB_UNCHANGED;
    fcb_put_count(fcb, entry_records_in(e, extent));
    return true;
}

/* The data is in the file already, so all that leaving an extent can change is to shorten it. */
static bool leave_extent(hostfs *fs, hostfs_call *call, entry *e) {
    uint8_t *fcb = call->fcb;
    if ((fcb[FCB_MODULE] & FCB_UNCHANGED) || call->write_protected || fs->options.read_only)
        return true;
    unsigned extent = fcb_extent(fcb), count = fcb[FCB_COUNT];
    if (e == NULL || extent >= entry_extents(e))
        return false;
    if (count >= fcb_given_count(fcb) || entry_records_in(e, extent + 1) > 0)
        return true;
    if (!refusal_check_file(fs, e))
        return false;
    if (!contents_shorten(fs, e, extent * EXTENT_BYTES + count * RECORD_SIZE))
        return false;
    e->made_extents = (uint16_t)(extent + 1);
    fcb_put_count(fcb, count);
    return true;
}

static bool next_extent(hostfs *fs, hostfs_call *call, entry *e, bool extend) {
    uint8_t *fcb = call->fcb;
    if (!leave_extent(fs, call, e))
        return false;
    fcb_put_extent(fcb, fcb_extent(fcb) + 1);
    fcb[FCB_MODULE] |= FCB_UNCHANGED;
    if (!enter_extent(fs, e, fcb, extend))
        return false;
    fcb[FCB_RECORD] = 0;
    return true;
}

/* A program may set the extent itself; the record count must then follow. */
static void follow_edits(const hostfs *fs, entry *e, uint8_t *fcb) {
    if (fcb_was_moved(fcb))
        enter_extent(fs, e, fcb, false);
}

static uint8_t seek(hostfs *fs, hostfs_call *call, entry *e, bool extend) {
    uint8_t *fcb = call->fcb;
    if (fcb[FCB_RANDOM + 2] != 0) {
        fcb[FCB_MODULE] |= FCB_UNCHANGED;
        return OUT_OF_RANGE;
    }
    unsigned record = word_get(fcb + FCB_RANDOM), extent = record / EXTENT_RECORDS;
    fcb[FCB_RECORD] = (uint8_t)(record % EXTENT_RECORDS);
    if (extent == fcb_extent(fcb) && !(fcb[FCB_MODULE] & FCB_MISPLACED)) {
        follow_edits(fs, e, fcb);
        return DONE;
    }
    uint8_t result = CANNOT_CLOSE;
    if (leave_extent(fs, call, e)) {
        fcb_put_extent(fcb, extent);
        result = enter_extent(fs, e, fcb, extend) ? DONE : extend ? CANNOT_EXTEND : NO_EXTENT;
    }
    if (result != DONE)
        fcb[FCB_MODULE] = FCB_UNCHANGED | FCB_MISPLACED;
    return result;
}

static bool may_write(hostfs *fs, const hostfs_call *call, const entry *e) {
    if (e == NULL)
        return true;
    if (fcb_attributes(call->fcb) & READ_ONLY_ATTRIBUTE)
        return refusal_read_only(fs, e);
    return refusal_check_file(fs, e);
}

uint8_t records_open(hostfs *fs, hostfs_call *call) {
    uint8_t name[CPM_NAME_SIZE], *fcb = call->fcb;
    fcb[FCB_MODULE] = 0;
    entry *e = lookup_first(fs, call->user, fcb_name(fcb, name));
    if (e != NULL && fcb[FCB_EXTENT] == '?')
        fcb[FCB_EXTENT] = 0;
    return enter_extent(fs, e, fcb, false) ? DONE : FCB_FAILED;
}

uint8_t records_make(hostfs *fs, hostfs_call *call) {
    uint8_t name[CPM_NAME_SIZE], *fcb = call->fcb;
    fcb[FCB_MODULE] = 0;
    if (entry_name_is_wild(fcb_name(fcb, name)))
        return FCB_FAILED;
    /* Making a later extent adds to a file. */
    entry *e = fcb_extent(fcb) > 0 ? lookup_first(fs, call->user, name) : NULL;
    if (e == NULL) {
        e = changes_make(fs, call->user, name);
        if (e == NULL)
            return FCB_FAILED;
        if (!changes_set_attributes(fs, e, fcb_attributes(fcb)))
            return FCB_FAILED;
    }
    return enter_extent(fs, e, fcb, true) ? DONE : FCB_FAILED;
}

uint8_t records_close(hostfs *fs, hostfs_call *call) {
    entry *e = file_of(fs, call);
    bool left = leave_extent(fs, call, e);
    bool stored = e != NULL ? store_settle(fs, e) : true;
    return left && stored ? DONE : FCB_FAILED;
}

uint8_t records_read(hostfs *fs, hostfs_call *call) {
    uint8_t *fcb = call->fcb;
    entry *e = file_of(fs, call);
    follow_edits(fs, e, fcb);
    uint8_t record = fcb[FCB_RECORD];
    if (record == EXTENT_RECORDS) {
        if (!next_extent(fs, call, e, false))
            return NO_RECORD;
    }
    uint8_t result = current_read(fs, call, e);
    fcb[FCB_RECORD] = result == DONE ? (uint8_t)(fcb[FCB_RECORD] + 1) : record;
    return result;
}

uint8_t records_write(hostfs *fs, hostfs_call *call) {
    entry *e = file_of(fs, call);
    if (!may_write(fs, call, e))
        return FCB_FAILED;
    follow_edits(fs, e, call->fcb);
    uint8_t result = current_write(fs, call, e);
    if (result != DONE)
        return result;
    call->fcb[FCB_RECORD]++;
    if (call->fcb[FCB_RECORD] == EXTENT_RECORDS)
        next_extent(fs, call, e, true);
    return DONE;
}

uint8_t records_read_random(hostfs *fs, hostfs_call *call) {
    entry *e = file_of(fs, call);
    uint8_t result = seek(fs, call, e, false);
    return result == DONE ? current_read(fs, call, e) : result;
}

uint8_t records_write_random(hostfs *fs, hostfs_call *call) {
    entry *e = file_of(fs, call);
    if (!may_write(fs, call, e))
        return FCB_FAILED;
    uint8_t result = seek(fs, call, e, true);
    return result == DONE ? current_write(fs, call, e) : result;
}

uint8_t records_tell(hostfs *fs, hostfs_call *call) {
    unsigned record = fcb_position(call->fcb);
    fcb_put_random(call->fcb, fs->options.cpm3 ? record : record % RANDOM_RECORDS);
    return DONE;
}
