#include "hostfs/names3.h"

#include "hostfs/changes.h"
#include "hostfs/entry.h"
#include "hostfs/fcb.h"
#include "hostfs/length.h"
#include "hostfs/lookup.h"
#include "hostfs/names.h"
#include "hostfs/refusal.h"

enum {
    ONLY_PASSWORDS = FCB_F5, /* to delete */
    SETS_COUNT = FCB_F6,     /* to set attributes */
};

static entry *next_match(hostfs *fs, const entry *e, const uint8_t pattern[CPM_NAME_SIZE]) {
    uint8_t next[CPM_NAME_SIZE];
    lookup_name_after(e, next);
    return lookup_from(fs, e->home, pattern, next);
}

/* If one of the files is read-only, none is erased. */
uint8_t names3_delete(hostfs *fs, hostfs_call *call) {
    uint8_t pattern[CPM_NAME_SIZE];
    if (!refusal_check_drive(fs, call->write_protected))
        return FCB_FAILED;
    const entry *e = lookup_first(fs, call->user, fcb_name(call->fcb, pattern));
    if (e == NULL)
        return FCB_FAILED;
    if (fcb_attributes(call->fcb) & ONLY_PASSWORDS)
        return FCB_FOUND;
    while (e != NULL && !(e->attributes & READ_ONLY_ATTRIBUTE))
        e = next_match(fs, e, pattern);
    if (e == NULL)
        return names_delete(fs, call);
    refusal_read_only(fs, e);
    return FCB_FAILED;
}

uint8_t names3_rename(hostfs *fs, hostfs_call *call) {
    uint8_t from[CPM_NAME_SIZE], to[CPM_NAME_SIZE];
    if (!refusal_check_drive(fs, call->write_protected))
        return FCB_FAILED;
    if (!refusal_check_name(fs, fcb_name(call->fcb, from)))
        return FCB_FAILED;
    if (!refusal_check_name(fs, fcb_name(call->fcb + FCB_MAP, to)))
        return FCB_FAILED;
    const entry *holder = lookup_first(fs, call->user, to);
    if (holder != NULL) {
        refusal_exists(fs, holder);
        return FCB_FAILED;
    }
    entry *e = lookup_first(fs, call->user, from);
    if (e == NULL)
        return FCB_FAILED;
    return changes_rename(fs, e, to) ? FCB_FOUND : FCB_FAILED;
}

uint8_t names3_set_attributes(hostfs *fs, hostfs_call *call) {
    uint8_t name[CPM_NAME_SIZE];
    if (!refusal_check_name(fs, fcb_name(call->fcb, name)))
        return FCB_FAILED;
    if (!refusal_check_drive(fs, call->write_protected))
        return FCB_FAILED;
    uint16_t given = fcb_attributes(call->fcb), attributes = given & (uint16_t)~FCB_INTERFACE;
    fcb_put_attributes(call->fcb, attributes);
    entry *e = lookup_first(fs, call->user, name);
    if (e == NULL)
        return FCB_FAILED;
    if (given & SETS_COUNT) {
        if (!length_set_count(fs, e, call->fcb[FCB_RECORD]))
            return FCB_FAILED;
    }
    return changes_set_attributes(fs, e, attributes) ? FCB_FOUND : FCB_FAILED;
}

uint8_t names3_compute_size(hostfs *fs, hostfs_call *call) {
    uint8_t pattern[CPM_NAME_SIZE];
    unsigned records = 0;
    const entry *first = lookup_first(fs, call->user, fcb_name(call->fcb, pattern));
    for (const entry *e = first; e != NULL; e = next_match(fs, e, pattern))
        records = entry_records(e) > records ? entry_records(e) : records;
    fcb_put_random(call->fcb, records);
    return first != NULL ? FCB_FOUND : FCB_FAILED;
}

uint8_t names3_truncate(hostfs *fs, hostfs_call *call) {
    uint8_t name[CPM_NAME_SIZE];
    if (!refusal_check_name(fs, fcb_name(call->fcb, name)))
        return FCB_FAILED;
    unsigned last = fcb_random(call->fcb);
    entry *e = lookup_first(fs, call->user, name);
    if (e == NULL || last >= entry_records(e))
        return FCB_FAILED;
    if (!refusal_check_file(fs, e))
        return FCB_FAILED;
    if (!refusal_check_drive(fs, call->write_protected))
        return FCB_FAILED;
    return length_truncate(fs, e, last + 1) ? FCB_FOUND : FCB_FAILED;
}
