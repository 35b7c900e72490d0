#include "hostfs/search.h"

#include <string.h>

#include "hostfs/dates.h"
#include "hostfs/entry.h"
#include "hostfs/fcb.h"
#include "hostfs/label.h"
#include "hostfs/layout.h"
#include "hostfs/listing.h"
#include "hostfs/lookup.h"

enum {
    UNUSED_ENTRY = 0xE5,
    RECORD_ENTRIES = RECORD_SIZE / LAYOUT_ENTRY_SIZE,
    /* Under CP/M 3 a record's last entry holds the time stamps of the others. */
    STAMPS_ENTRY = 0x21,
    STAMPS_AT = RECORD_SIZE - LAYOUT_ENTRY_SIZE,
    STAMPS_FOR_A_FILE = 10,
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

static bool has_stamps(const hostfs *fs) {
    return fs->options.cpm3 && fs->root != NULL;
}

static void clear_record(const hostfs *fs, uint8_t record[RECORD_SIZE]) {
    memset(record, UNUSED_ENTRY, RECORD_SIZE);
    if (!has_stamps(fs))
        return;
    memset(record + STAMPS_AT, 0, LAYOUT_ENTRY_SIZE);
    record[STAMPS_AT] = STAMPS_ENTRY;
}

static void describe(hostfs *fs, entry *e, unsigned user, unsigned slot) {
    search *s = &fs->search;
    layout_describe(fs, e, user, s->extent, s->record + slot * LAYOUT_ENTRY_SIZE);
    /* A disk stamps only the first entry, but Digital Research's DIR takes that of each 512K for
     * it. */
    if (has_stamps(fs) && s->extent % FCB_MODULE_EXTENTS == 0)
        dates_of_file(fs, e, s->record + STAMPS_AT + 1 + slot * STAMPS_FOR_A_FILE);
}

/* Puts the next entry that matches into a slot of the search's record. */
static bool search_folder(hostfs *fs, unsigned user, unsigned slot) {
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
            describe(fs, e, user, slot);
            s->extent++;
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

static bool search_all_users(hostfs *fs, unsigned slot) {
    for (search *s = &fs->search; s->user < fs->limits->users; start_user(s, s->user + 1)) {
        if (s->name[0] == 0)
            listing_refresh(fs, listing_folder(fs, s->user));
        if (search_folder(fs, s->user, slot))
            return true;
    }
    return false;
}

/* The label comes first, then every file. Returns how many entries the record has to give. */
static unsigned fill_stamped_record(hostfs *fs) {
    search *s = &fs->search;
    unsigned slot = 0;
    if (!s->is_past_label) {
        label_describe(fs, s->record);
        s->is_past_label = true;
        slot++;
    }
    for (; slot < RECORD_ENTRIES - 1; slot++)
        if (!search_all_users(fs, slot))
            break;
    return slot > 0 ? RECORD_ENTRIES : 0;
}

static void rewind_search(search *s) {
    start_user(s, 0);
    s->entries_left = 0;
    s->is_past_label = false;
}

/* Returns the slot of the next entry in the search's record. */
static uint8_t find_next(hostfs *fs, unsigned user) {
    search *s = &fs->search;
    bool all_users = s->fcb[0] == '?' && fs->files == NULL;
    if (s->entries_left == 0) {
        clear_record(fs, s->record);
        if (!all_users)
            return search_folder(fs, user, 0) ? FCB_FOUND : FCB_FAILED;
        if (!has_stamps(fs))
            return search_all_users(fs, 0) ? FCB_FOUND : FCB_FAILED;
        s->entries_left = fill_stamped_record(fs);
    }
    if (s->entries_left == 0)
        return FCB_FAILED;
    s->entries_left--;
    return (uint8_t)(RECORD_ENTRIES - 1 - s->entries_left);
}

uint8_t search_next(hostfs *fs, hostfs_call *call) {
    search *s = &fs->search;
    if (!s->begun)
        return FCB_FAILED;
    uint8_t slot = find_next(fs, call->user);
    if (slot == FCB_FAILED) {
        rewind_search(s); /* as in CP/M, a search that has ended starts again */
        return FCB_FAILED;
    }
    memcpy(call->dma, s->record, RECORD_SIZE);
    call->dma_changed = true;
    return slot;
}

uint8_t search_first(hostfs *fs, hostfs_call *call) {
    search *s = &fs->search;
    uint8_t pattern[CPM_NAME_SIZE];
    memcpy(s->fcb, call->fcb, HOSTFS_FCB_SIZE);
    if (s->fcb[0] != '?' && s->fcb[FCB_EXTENT] != '?')
        s->fcb[FCB_MODULE] = 0;
    if (!fs->options.cpm3) /* which leaves the caller's FCB alone */
        call->fcb[FCB_MODULE] = s->fcb[FCB_MODULE];
    if (s->fcb[0] == '?')
        memset(s->fcb, '?', HOSTFS_FCB_SIZE);
    else
        lookup_first(fs, call->user, fcb_name(s->fcb, pattern));
    s->begun = true;
    rewind_search(s);
    return search_next(fs, call);
}
