#include "hostfs/private_files.h"

#include <assert.h>

#include "hostfs/cache.h"
#include "hostfs/changes.h"
#include "hostfs/entry.h"
#include "hostfs/listing.h"

void private_files_list(const hostfs *fs, private_files_callback *each, void *context) {
    for (unsigned user = 0; user < HOSTFS_USERS; user++) {
        const folder *f = fs->folders[user];
        for (size_t index = 0; f != NULL && index < f->count; index++) {
            const entry *e = f->entries[index];
            if (entry_is_in_memory(e))
                each(context, (uint8_t)user, e->name, e->size);
        }
    }
}

const buffer *private_files_find(const hostfs *fs, uint8_t user,
                                 const uint8_t name[CPM_NAME_SIZE]) {
    const folder *f = user < HOSTFS_USERS ? fs->folders[user] : NULL;
    const entry *e = f != NULL ? listing_get(f, name) : NULL;
    return e != NULL && entry_is_in_memory(e) ? &e->contents->bytes : NULL;
}

bool private_files_are_raw(const hostfs *fs, const uint8_t name[CPM_NAME_SIZE]) {
    return fs->options.text == HOSTFS_TEXT_RAW || cpm_name_matches(fs->options.raw, name);
}

static bool make_room(hostfs *fs, entry *stage, size_t size) {
    if (!cache_make_empty(fs, stage))
        return false;
    return cache_fit_private(fs, stage, size);
}

/* The bytes get their room in an entry outside the folder, before the old file is given up. */
bool private_files_put(hostfs *fs, const uint8_t name[CPM_NAME_SIZE], const buffer *bytes,
                       problem *why) {
    assert(fs->options.scratch);
    if (bytes->size > fs->limits->file_bytes)
        return problem_set(why, "%s", fs->limits->too_large);
    fs->why = why;
    fs->error = HOSTFS_NO_ERROR;
    char spelling[CPM_NAME_HOST_SIZE];
    entry *stage = entry_new(listing_folder(fs, 0), name, ENTRY_MEMORY);
    entry_spell(stage, cpm_name_to_host(name, false, spelling));
    bool has_room = make_room(fs, stage, bytes->size);
    entry *e = has_room ? changes_make(fs, 0, name) : NULL;
    if (e != NULL) {
        contents *empty = e->contents;
        e->contents = stage->contents;
        stage->contents = empty;
        buffer_add(&e->contents->bytes, bytes->data, bytes->size);
        e->size = (uint32_t)bytes->size;
    }
    cache_drop(fs, stage);
    entry_free(stage);
    if (e != NULL)
        return true;
    const entry *old = listing_get(listing_folder(fs, 0), name);
    if (fs->error != HOSTFS_NO_ERROR || (old != NULL && old->obstacle != NULL))
        return problem_set(why, "the drive has a file of that name that cannot be replaced");
    return problem_set(why, "the scratch space is full");
}
