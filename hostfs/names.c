#include "hostfs/names.h"

#include <string.h>

#include "hostfs/changes.h"
#include "hostfs/entry.h"
#include "hostfs/fcb.h"
#include "hostfs/layout.h"
#include "hostfs/listing.h"
#include "hostfs/lookup.h"

enum {
    FOUND = 0, /* as the first entry of its directory record */
    UNUSED_ENTRY = 0xE5,
};

static void start_user(search *s, unsigned user) {
    s->user = user;
    s->extent = 0;
    memset(s->name, 0, CPM_NAME_SIZE);
}

static bool wants_extent(const uint8_t *fcb, unsigned extent) {
    unsigned wanted = fcb_extent(fcb);
    return (fcb[FCB_EXTENT] == '?' || (wanted ^ extent) % FCB_MODULE_EXTENTS == 0) &&
           (fcb[FCB_MODULE] == '?' || (wanted ^ extent) / FCB_MODULE_EXTENTS == 0);
}

/* Steps to the first name that is after `name`. */
static void pass_name(uint8_t name[CPM_NAME_SIZE]) {
    name[CPM_NAME_SIZE - 1]++;
}

static bool search_folder(hostfs *fs, unsigned user, uint8_t *out) {
    search *s = &fs->search;
    uint8_t pattern[CPM_NAME_SIZE];
    fcb_name(s->fcb, pattern);
    for (entry *e; (e = lookup_from(fs, listing_folder(fs, user), pattern, s->name)) != NULL;) {
        if (memcmp(e->name, s->name, CPM_NAME_SIZE) != 0)
            s->extent = 0;
        memcpy(s->name, e->name, CPM_NAME_SIZE);
        while (s->extent < entry_extents(e) && !wants_extent(s->fcb, s->extent))
            s->extent++;
        bool found = s->extent < entry_extents(e);
        if (found) {
            memset(out, UNUSED_ENTRY, RECORD_SIZE);
            layout_describe(fs, e, user, s->extent++, out);
        }
        bool wants_more = s->fcb[FCB_EXTENT] == '?' && s->extent < entry_extents(e);
        if (!wants_more) {
            pass_name(s->name);
            s->extent = 0;
        }
        if (found)
            return true;
    }
    return false;
}

static bool search_all_users(hostfs *fs, uint8_t *out) {
    for (search *s = &fs->search; s->user < HOSTFS_USERS; start_user(s, s->user + 1)) {
        if (s->name[0] == 0)
            listing_refresh(fs, listing_folder(fs, s->user));
        if (search_folder(fs, s->user, out))
            return true;
    }
    return false;
}

uint8_t names_search_next(hostfs *fs, hostfs_call *call) {
    search *s = &fs->search;
    if (!s->begun)
        return FCB_FAILED;
    bool all_users = s->fcb[0] == '?' && fs->files == NULL;
    if (all_users)
        call->dma_changed = search_all_users(fs, call->dma);
    else
        call->dma_changed = search_folder(fs, call->user, call->dma);
    if (call->dma_changed)
        return FOUND;
    start_user(s, 0); /* as in CP/M 2.2, a search that has ended starts again */
    return FCB_FAILED;
}

uint8_t names_search_first(hostfs *fs, hostfs_call *call) {
    search *s = &fs->search;
    uint8_t pattern[CPM_NAME_SIZE];
    if (call->fcb[0] != '?' && call->fcb[FCB_EXTENT] != '?')
        call->fcb[FCB_MODULE] = 0;
    memcpy(s->fcb, call->fcb, HOSTFS_FCB_SIZE);
    if (s->fcb[0] == '?')
        memset(s->fcb, '?', HOSTFS_FCB_SIZE);
    else
        lookup_first(fs, call->user, fcb_name(s->fcb, pattern));
    s->begun = true;
    start_user(s, 0);
    return names_search_next(fs, call);
}

typedef bool file_change(hostfs *fs, entry *e, const uint8_t *fcb);

static uint8_t change_matches(hostfs *fs, const hostfs_call *call, file_change *change) {
    uint8_t pattern[CPM_NAME_SIZE], next[CPM_NAME_SIZE];
    entry *e = lookup_first(fs, call->user, fcb_name(call->fcb, pattern));
    if (e == NULL)
        return FCB_FAILED;
    for (folder *f = e->home; e != NULL; e = lookup_from(fs, f, pattern, next)) {
        memcpy(next, e->name, CPM_NAME_SIZE);
        pass_name(next);
        if (!change(fs, e, call->fcb))
            return FCB_FAILED;
    }
    return FOUND;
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
    if (e == NULL || lookup_is_wild(fcb_name(second, name)))
        return FCB_FAILED;
    if (!changes_rename(fs, e, name))
        return FCB_FAILED;
    e = listing_get(listing_folder(fs, call->user), name);
    return set_attributes(fs, e, second) ? FOUND : FCB_FAILED;
}

uint8_t names_compute_size(hostfs *fs, hostfs_call *call) {
    uint8_t name[CPM_NAME_SIZE];
    const entry *e = lookup_first(fs, call->user, fcb_name(call->fcb, name));
    fcb_put_random(call->fcb, e != NULL ? entry_records(e) : 0);
    return FCB_FAILED; /* whether the file exists or not */
}
