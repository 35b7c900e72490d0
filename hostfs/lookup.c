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
    return status->st_size > FILE_BYTES ? "it is larger than 8 MB" : NULL;
}

static bool inspect(hostfs *fs, entry *e) {
    char path[PATH_MAX];
    struct stat status;
    fs->was_costly = true;
    if (lstat(entry_path(e, path), &status) != 0) {
        e->obstacle = NULL;
        return false;
    }
    const char *obstacle = find_obstacle(fs, e, path, &status);
    if (obstacle != NULL) {
        cache_drop(fs, e);
        e->obstacle = obstacle;
        e->seen = (stamp){0};
        return false;
    }
    stamp now = stamp_of(&status);
    bool changed = !stamp_equals(now, e->seen);
    if (changed) {
        e->attributes &= (uint16_t)~READ_ONLY_ATTRIBUTE;
        e->attributes |= status.st_mode & S_IWUSR ? 0 : READ_ONLY_ATTRIBUTE;
        e->written = e->unsettled = false;
        e->made_extents = 0;
    }
    if (changed || e->doubtful || e->obstacle != NULL) {
        cache_drop(fs, e);
        e->seen = now;
        e->doubtful = stamp_is_fresh(now, &fs->options.clock);
        e->obstacle = transfer_measure(fs, e);
    }
    return e->obstacle == NULL;
}

bool lookup_is_visible(hostfs *fs, entry *e) {
    if (e->kind != ENTRY_HOST)
        return e->kind == ENTRY_MEMORY;
    if (e->embedded == NULL)
        return cache_has_unsaved(e) || inspect(fs, e);
    return e->size > 0 || transfer_measure(fs, e) == NULL;
}

static bool matches(const uint8_t pattern[CPM_NAME_SIZE], const uint8_t name[CPM_NAME_SIZE]) {
    for (size_t i = 0; i < CPM_NAME_SIZE; i++)
        if (pattern[i] != '?' && pattern[i] != name[i])
            return false;
    return true;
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
        if (matches(pattern, e->name) && lookup_is_visible(fs, e))
            return e;
    }
    return NULL;
}

entry *lookup_first(hostfs *fs, unsigned user, const uint8_t pattern[CPM_NAME_SIZE]) {
    folder *f = listing_folder(fs, user);
    listing_refresh(fs, f);
    entry *found = lookup_from(fs, f, pattern, NULL);
    entry *meant = found == NULL && !lookup_is_wild(pattern) ? listing_get(f, pattern) : NULL;
    if (meant != NULL)
        lookup_explain(fs, meant);
    return found;
}

entry *lookup_in_use(hostfs *fs, unsigned user, const uint8_t name[CPM_NAME_SIZE]) {
    if (lookup_is_wild(name))
        return NULL;
    entry *e = listing_get(listing_folder(fs, user), name);
    return e != NULL && e->contents != NULL ? e : lookup_first(fs, user, name);
}

void lookup_explain(hostfs *fs, entry *e) {
    if (e->obstacle != NULL)
        entry_report(fs, e, "is left out of the drive: %s", e->obstacle);
}

bool lookup_is_wild(const uint8_t name[CPM_NAME_SIZE]) {
    return memchr(name, '?', CPM_NAME_SIZE) != NULL;
}
