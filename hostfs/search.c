#include "hostfs/search.h"

#include <string.h>

#include "hostfs/entry.h"
#include "hostfs/fcb.h"
#include "hostfs/layout.h"
#include "hostfs/listing.h"
#include "hostfs/lookup.h"

enum {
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
            lookup_name_after(e, s->name);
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

uint8_t search_next(hostfs *fs, hostfs_call *call) {
    search *s = &fs->search;
    if (!s->begun)
        return FCB_FAILED;
    bool all_users = s->fcb[0] == '?' && fs->files == NULL;
    if (all_users)
        call->dma_changed = search_all_users(fs, call->dma);
    else
        call->dma_changed = search_folder(fs, call->user, call->dma);
    if (call->dma_changed)
        return FCB_FOUND;
    start_user(s, 0); /* as in CP/M 2.2, a search that has ended starts again */
    return FCB_FAILED;
}

uint8_t search_first(hostfs *fs, hostfs_call *call) {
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
    return search_next(fs, call);
}
