#include "hostfs/lookup.h"

#include <string.h>

#include "hostfs/cache.h"
#include "hostfs/entry.h"
#include "hostfs/listing.h"
#include "hostfs/transfer.h"

/* Returns what keeps the host file from the guest, or NULL. */
static const char *find_obstacle(hostfs *fs, entry *e, const char *path, struct stat *status) {
    e->outside = false;
    if (S_ISLNK(status->st_mode)) {
        if (stat(path, status) != 0)
            return "it is a link that leads nowhere";
        e->outside = entry_leads_outside(fs, path);
    }
    if (e->outside && fs->options.confined)
        return "it is a link that leads out of the drive";
    if (!S_ISREG(status->st_mode))
        return "it is not a plain file";
    return status->st_size > fs->limits->file_bytes ? fs->limits->too_large : NULL;
}

/* Takes a host file that is new to us, or that someone else has changed. */
static void meet(entry *e, const struct stat *status) {
    e->attributes &= (uint16_t)~READ_ONLY_ATTRIBUTE;
    e->attributes |= status->st_mode & S_IWUSR ? 0 : READ_ONLY_ATTRIBUTE;
    e->made_extents = 0;
    e->written_at = status->st_mtime;
    entry_forget_count(e);
    entry_become(e, ENTRY_FOUND);
}

static bool inspect(hostfs *fs, entry *e) {
    char path[PATH_MAX];
    struct stat status;
    bool was_left_out = e->state == ENTRY_LEFT_OUT;
    if (was_left_out)
        entry_become(e, ENTRY_FOUND);
    fs->was_costly = true;
    if (lstat(entry_path(e, path), &status) != 0)
        return false;
    const char *obstacle = find_obstacle(fs, e, path, &status);
    stamp now = obstacle == NULL ? stamp_of(&status) : (stamp){0};
    bool changed = !stamp_equals(now, e->seen);
    if (obstacle == NULL && !changed && !e->doubtful && !was_left_out)
        return true;
    cache_drop(fs, e);
    e->seen = now;
    if (obstacle == NULL) {
        if (changed)
            meet(e, &status);
        e->doubtful = stamp_is_fresh(now, &fs->options.clock);
        obstacle = transfer_measure(fs, e);
    }
    if (obstacle != NULL)
        entry_leave_out(e, ENTRY_LEFT_OUT, obstacle);
    return obstacle == NULL;
}

bool lookup_is_visible(hostfs *fs, entry *e) {
    if (e == NULL)
        return false;
    if (entry_is_in_memory(e) || e->state == ENTRY_UNSAVED)
        return true;
    if (!entry_is_on_host(e))
        return false;
    if (e->embedded == NULL)
        return inspect(fs, e);
    if (e->size > 0)
        return true;
    return transfer_measure(fs, e) == NULL;
}

entry *lookup_from(hostfs *fs, folder *f, const uint8_t pattern[CPM_NAME_SIZE],
                   const uint8_t *from) {
    uint8_t start[CPM_NAME_SIZE] = {0};
    size_t fixed = 0;
    for (; fixed < CPM_NAME_SIZE && pattern[fixed] != '?'; fixed++)
        start[fixed] = pattern[fixed];
    if (from == NULL || memcmp(from, start, CPM_NAME_SIZE) < 0)
        from = start;
    for (size_t i = listing_position(f, from); i < f->count; i++) {
        entry *e = f->entries[i];
        if (memcmp(e->name, pattern, fixed) != 0)
            break;
        if (!cpm_name_fits(pattern, e->name))
            continue;
        if (lookup_is_visible(fs, e))
            return e;
    }
    return NULL;
}

void lookup_name_after(const entry *e, uint8_t next[CPM_NAME_SIZE]) {
    memcpy(next, e->name, CPM_NAME_SIZE);
    next[CPM_NAME_SIZE - 1]++;
}

entry *lookup_first(hostfs *fs, unsigned user, const uint8_t pattern[CPM_NAME_SIZE]) {
    folder *f = listing_folder(fs, user);
    listing_refresh(fs, f);
    entry *found = lookup_from(fs, f, pattern, NULL);
    entry *meant = found == NULL && !entry_name_is_wild(pattern) ? listing_get(f, pattern) : NULL;
    if (meant != NULL)
        lookup_explain(fs, meant);
    return found;
}

entry *lookup_in_use(hostfs *fs, unsigned user, const uint8_t name[CPM_NAME_SIZE]) {
    if (entry_name_is_wild(name))
        return NULL;
    entry *e = listing_get(listing_folder(fs, user), name);
    return e != NULL && e->contents != NULL ? e : lookup_first(fs, user, name);
}

void lookup_explain(hostfs *fs, entry *e) {
    if (e->obstacle != NULL)
        entry_report(fs, e, "is left out of the drive: %s", e->obstacle);
}
