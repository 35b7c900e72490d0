#include "hostfs/names.h"

#include <string.h>

#include "hostfs/changes.h"
#include "hostfs/entry.h"
#include "hostfs/fcb.h"
#include "hostfs/listing.h"
#include "hostfs/lookup.h"

typedef bool file_change(hostfs *fs, entry *e, const uint8_t *fcb);

static uint8_t change_matches(hostfs *fs, const hostfs_call *call, file_change *change) {
    uint8_t pattern[CPM_NAME_SIZE], next[CPM_NAME_SIZE];
    entry *e = lookup_first(fs, call->user, fcb_name(call->fcb, pattern));
    if (e == NULL)
        return FCB_FAILED;
    for (folder *f = e->home; e != NULL; e = lookup_from(fs, f, pattern, next)) {
        lookup_name_after(e, next);
        if (!change(fs, e, call->fcb))
            return FCB_FAILED;
    }
    return FCB_FOUND;
}

static bool erase(hostfs *fs, entry *e, const uint8_t *fcb) {
    (void)fcb;
    return changes_erase(fs, e);
}

static bool set_attributes(hostfs *fs, entry *e, const uint8_t *fcb) {
    return changes_set_attributes(fs, e, fcb_attributes(fcb));
}

uint8_t names_delete(hostfs *fs, hostfs_call *call) {
    return change_matches(fs, call, erase);
}

uint8_t names_set_attributes(hostfs *fs, hostfs_call *call) {
    return change_matches(fs, call, set_attributes);
}

uint8_t names_rename(hostfs *fs, hostfs_call *call) {
    uint8_t name[CPM_NAME_SIZE], *second = call->fcb + FCB_MAP;
    second[0] = call->user; /* as programs find it after CP/M 2.2's rename */
    entry *e = lookup_first(fs, call->user, fcb_name(call->fcb, name));
    if (e == NULL || entry_name_is_wild(fcb_name(second, name)))
        return FCB_FAILED;
    if (!changes_rename(fs, e, name))
        return FCB_FAILED;
    e = listing_get(listing_folder(fs, call->user), name);
    return set_attributes(fs, e, second) ? FCB_FOUND : FCB_FAILED;
}

uint8_t names_compute_size(hostfs *fs, hostfs_call *call) {
    uint8_t name[CPM_NAME_SIZE];
    const entry *e = lookup_first(fs, call->user, fcb_name(call->fcb, name));
    fcb_put_random(call->fcb, e != NULL ? entry_records(e) : 0);
    return FCB_FAILED; /* whether the file exists or not */
}
