#include "hostfs/changes.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "hostfs/cache.h"
#include "hostfs/contents.h"
#include "hostfs/dates.h"
#include "hostfs/entry.h"
#include "hostfs/listing.h"
#include "hostfs/lookup.h"
#include "hostfs/refusal.h"
#include "hostfs/spelling.h"
#include "hostfs/store.h"
#include "hostfs/temporary.h"

static bool is_private_name(const hostfs *fs, const uint8_t name[CPM_NAME_SIZE]) {
    return fs->options.scratch ||
           (fs->options.private_jobs && memcmp(name, CPM_NAME_JOB, CPM_NAME_SIZE) == 0);
}

/* Whether something that the guest cannot see holds the name, and must not be overwritten. */
static bool is_blocked(hostfs *fs, entry *e) {
    if (e == NULL || e->state == ENTRY_UNFIT || e->obstacle == NULL)
        return false;
    lookup_explain(fs, e);
    return true;
}

static bool has_host_file(const entry *e) {
    return e != NULL &&
           (entry_is_on_host(e) || e->state == ENTRY_COVERING || e->state == ENTRY_ERASED);
}

/* The state of a file in memory that takes the place of `old`. */
static entry_state state_over(const entry *old) {
    return has_host_file(old) ? ENTRY_COVERING : ENTRY_MEMORY;
}

/* Whether a change to the entry is one to the host's file. */
static bool reaches_host(const hostfs *fs, const entry *e) {
    return entry_is_on_host(e) && !fs->options.scratch;
}

static bool refuse_taken(hostfs *fs, const char *verb, const char *path) {
    reporter_say(&fs->options.notices, "cannot %s %s: that name is taken", verb, path);
    return false;
}

static bool make_folder(hostfs *fs, folder *f) {
    if (f->barred) {
        fs->error = HOSTFS_READ_ONLY;
        return problem_set(fs->why, "%s is a link that leads out of the drive", f->path);
    }
    if (f->seen.inode != 0 || (f == fs->folders[0] && !fs->options.users_in_hex))
        return true;
    if (mkdir(f->path, 0777) != 0 && errno != EEXIST)
        return refusal_errno(fs, "make the directory", f->path);
    return true;
}

static bool make_on_host(hostfs *fs, entry *e, bool exists) {
    char path[PATH_MAX];
    if (!make_folder(fs, e->home))
        return false;
    int flags = O_WRONLY | O_CLOEXEC | O_NONBLOCK | O_CREAT | (exists ? O_TRUNC : O_EXCL);
    int descriptor = open(entry_path(e, path), flags, 0666);
    while (descriptor < 0 && errno == EEXIST && e->hidden) { /* a killed run has left it */
        temporary_hide(fs, e);
        descriptor = open(entry_path(e, path), flags, 0666);
    }
    if (descriptor < 0 && errno == EEXIST)
        return refuse_taken(fs, "make", path);
    if (descriptor < 0)
        return refusal_errno(fs, "make", path);
    close(descriptor);
    entry_restamp(e);
    entry_restamp_folder(e->home);
    cache_put(fs, e, (buffer){0});
    return true;
}

static bool may_replace(hostfs *fs, entry *old, bool is_visible) {
    if (is_visible)
        return refusal_check_file(fs, old);
    return !is_blocked(fs, old);
}

static bool give_contents(hostfs *fs, entry *e, bool exists) {
    if (entry_is_in_memory(e))
        return cache_make_empty(fs, e);
    return make_on_host(fs, e, exists);
}

entry *changes_make(hostfs *fs, unsigned user, const uint8_t name[CPM_NAME_SIZE]) {
    folder *f = listing_folder(fs, user);
    listing_refresh(fs, f);
    entry *old = listing_get(f, name);
    bool exists = lookup_is_visible(fs, old);
    if (!may_replace(fs, old, exists))
        return NULL;
    bool is_private = is_private_name(fs, name);
    bool hides = !is_private && temporary_is_named(fs, name);
    if (exists && !is_private && (hides || old->hidden)) {
        if (!changes_erase(fs, old))
            return NULL;
        exists = false;
    }
    char spelling[CPM_NAME_HOST_SIZE];
    entry *e = entry_new(f, name, is_private ? state_over(old) : ENTRY_OWN);
    if (hides)
        temporary_hide(fs, e);
    else
        entry_spell(e, exists ? old->spelling : spelling_choose(fs, f, name, spelling));
    if (!give_contents(fs, e, exists)) {
        entry_free(e);
        return NULL;
    }
    dates_note_change(fs, e);
    listing_put(fs, e);
    return e;
}

/* Takes an entry out of its folder. A host file that stays behind is hidden from now on. */
static void vacate(hostfs *fs, entry *e, bool hide) {
    listing_take(e);
    spelling_remember(e);
    if (!hide)
        return;
    entry *cover = entry_new(e->home, e->name, ENTRY_ERASED);
    entry_spell(cover, e->spelling);
    listing_put(fs, cover);
}

bool changes_erase(hostfs *fs, entry *e) {
    char path[PATH_MAX];
    if (e->attributes & READ_ONLY_ATTRIBUTE)
        return refusal_read_only(fs, e);
    bool on_host = reaches_host(fs, e);
    if (on_host) {
        if (unlink(entry_path(e, path)) != 0 && errno != ENOENT)
            return refusal_errno(fs, "erase", path);
        entry_restamp_folder(e->home);
    }
    vacate(fs, e, !on_host && has_host_file(e));
    cache_drop(fs, e);
    entry_free(e);
    return true;
}

static bool rename_on_host(hostfs *fs, entry *e, const char *spelling) {
    char from[PATH_MAX], to[PATH_MAX];
    struct stat status;
    snprintf(to, sizeof to, "%s/%s", e->home->path, spelling);
    if (lstat(to, &status) == 0)
        return refuse_taken(fs, "rename to", to);
    if (!store_unsaved(fs, e))
        return false;
    if (rename(entry_path(e, from), to) != 0)
        return refusal_errno(fs, "rename", from);
    entry_restamp_folder(e->home);
    return true;
}

/* A job file that gets another name is an ordinary file, and so belongs on the host. */
static bool publish(hostfs *fs, entry *e, const uint8_t name[CPM_NAME_SIZE]) {
    unsigned user = 0;
    while (fs->folders[user] != e->home)
        user++;
    entry *copy = changes_make(fs, user, name);
    if (copy == NULL)
        return false;
    for (unsigned record = 0; record < entry_records(e); record++) {
        uint8_t data[RECORD_SIZE];
        if (!contents_read(fs, e, record, data))
            return false;
        if (!contents_write(fs, copy, record, data))
            return false;
    }
    if (!contents_shorten(fs, copy, e->size))
        return false;
    if (!store_settle(fs, copy))
        return false;
    return changes_erase(fs, e);
}

static bool move_away(hostfs *fs, entry *e, const char *spelling) {
    if (fs->options.scratch)
        return contents_make_private(fs, e);
    return rename_on_host(fs, e, spelling);
}

bool changes_rename(hostfs *fs, entry *e, const uint8_t name[CPM_NAME_SIZE]) {
    char path[PATH_MAX], spelling[CPM_NAME_HOST_SIZE];
    if (e->attributes & READ_ONLY_ATTRIBUTE)
        return refusal_read_only(fs, e);
    entry *holder = listing_get(e->home, name);
    if (holder == e)
        return true;
    if (lookup_is_visible(fs, holder))
        return refuse_taken(fs, "rename to", entry_path(holder, path));
    if (is_blocked(fs, holder))
        return false;
    if (entry_is_in_memory(e) && !is_private_name(fs, name))
        return publish(fs, e, name);
    if (e->hidden && temporary_is_named(fs, name)) {
        listing_take(e);
        memcpy(e->name, name, CPM_NAME_SIZE);
        listing_put(fs, e);
        return true;
    }
    spelling_choose(fs, e->home, name, spelling);
    if (!move_away(fs, e, spelling))
        return false;
    vacate(fs, e, e->state == ENTRY_COVERING);
    if (entry_is_in_memory(e))
        entry_become(e, state_over(holder));
    memcpy(e->name, name, CPM_NAME_SIZE);
    entry_spell(e, spelling);
    e->hidden = false;
    listing_put(fs, e);
    if (entry_is_on_host(e))
        entry_restamp(e);
    return true;
}

static bool set_permission(hostfs *fs, entry *e, bool read_only) {
    char path[PATH_MAX];
    struct stat status;
    if (e->outside)
        return refusal_read_only(fs, e);
    if (!store_settle(fs, e))
        return false;
    mode_t writing = S_IWUSR | S_IWGRP | S_IWOTH;
    if (stat(entry_path(e, path), &status) != 0)
        return refusal_errno(fs, "change the permissions of", path);
    mode_t mode = read_only ? status.st_mode & ~writing : status.st_mode | S_IWUSR;
    if (chmod(path, mode & ~(mode_t)S_IFMT) != 0)
        return refusal_errno(fs, "change the permissions of", path);
    entry_restamp(e);
    return true;
}

bool changes_set_attributes(hostfs *fs, entry *e, uint16_t attributes) {
    if (reaches_host(fs, e) && ((attributes ^ e->attributes) & READ_ONLY_ATTRIBUTE)) {
        if (!set_permission(fs, e, attributes & READ_ONLY_ATTRIBUTE))
            return false;
    }
    e->attributes = attributes;
    return true;
}
