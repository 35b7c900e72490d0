#include "hostfs/hostfs.h"

#include <assert.h>
#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "hostfs/changes.h"
#include "hostfs/contents.h"
#include "hostfs/fcb.h"
#include "hostfs/listing.h"
#include "hostfs/lookup.h"
#include "hostfs/names.h"
#include "hostfs/records.h"
#include "hostfs/refusal.h"
#include "hostfs/search.h"
#include "hostfs/store.h"
#include "hostfs/temporary.h"

typedef enum effect {
    READS,
    WRITES,
    WRITES_DESPITE_PROTECTION, /* that of function 28; never on a drive that is mounted `ro` */
} effect;

static const struct function {
    uint8_t (*serve)(hostfs *fs, hostfs_call *call);
    effect effect;
} functions[] = {
    [15] = {records_open, READS},          [16] = {records_close, READS},
    [17] = {search_first, READS},          [18] = {search_next, READS},
    [19] = {names_delete, WRITES},         [20] = {records_read, READS},
    [21] = {records_write, WRITES},        [22] = {records_make, WRITES},
    [23] = {names_rename, WRITES},         [30] = {names_set_attributes, WRITES_DESPITE_PROTECTION},
    [33] = {records_read_random, READS},   [34] = {records_write_random, WRITES},
    [35] = {names_compute_size, READS},    [36] = {records_tell, READS},
    [40] = {records_write_random, WRITES}, /* gaps are always zeros */
};

hostfs *hostfs_open_directory(const char *path, const hostfs_options *options, problem *why) {
    char root[PATH_MAX];
    DIR *directory = realpath(path, root) != NULL ? opendir(root) : NULL;
    if (directory != NULL) {
        closedir(directory);
        errno = ENAMETOOLONG;
    }
    if (directory == NULL || strlen(root) + sizeof "/31/" + NAME_MAX >= PATH_MAX) {
        problem_errno(why, "cannot use the directory %s", path);
        return NULL;
    }
    hostfs *fs = memory_zeroed(1, sizeof *fs);
    fs->root = memory_format("%s", root);
    fs->options = *options;
    fs->options.raw = options->raw != NULL ? memory_format("%s", options->raw) : NULL;
    return fs;
}

hostfs *hostfs_open_set(const file_set *files, const char *const *faults, const char *title,
                        const hostfs_options *options) {
    assert((options->read_only || options->scratch) && options->raw == NULL);
    hostfs *fs = memory_zeroed(1, sizeof *fs);
    *fs = (hostfs){.files = files, .title = title, .faults = faults, .options = *options};
    return fs;
}

hostfs *hostfs_open_files(const file_set *files) {
    hostfs_options options = {.read_only = true, .pad = TEXT_END};
    return hostfs_open_set(files, NULL, "the system disk", &options);
}

bool hostfs_flush(hostfs *fs, problem *why) {
    fs->why = why;
    return contents_flush(fs);
}

bool hostfs_give_way(hostfs *fs, hostfs *to, const hostfs_call *call, problem *why) {
    uint8_t name[CPM_NAME_SIZE];
    if (fs == to || (fs->cached_count == 0 && fs->hidden_made == 0) || fs->root == NULL ||
        to->root == NULL)
        return true;
    fs->why = why;
    const char *place = listing_folder(to, call->user)->path;
    fcb_name(call->fcb, name);
    if (!contents_let_go(fs, name, place))
        return false;
    return temporary_share(fs, name, place);
}

void hostfs_set_habits(hostfs *fs, const hostfs_habits *habits) {
    bool reads_alike =
        fs->habits.raw == NULL && habits->raw == NULL && !fs->habits.has_pad && !habits->has_pad;
    fs->habits = *habits;
    for (size_t user = 0; user < HOSTFS_USERS && !reads_alike; user++) {
        const folder *f = fs->folders[user];
        for (size_t i = 0; f != NULL && i < f->count; i++)
            f->entries[i]->doubtful = true;
    }
}

static bool settle_if_open(hostfs *fs, entry *e) {
    if (e->state != ENTRY_UNSAVED && e->state != ENTRY_SAVED)
        return true;
    return lookup_is_visible(fs, e) ? store_settle(fs, e) : true;
}

bool hostfs_settle(hostfs *fs, problem *why) {
    fs->why = why;
    bool saved = true;
    for (size_t user = 0; user < HOSTFS_USERS; user++) {
        folder *f = fs->folders[user];
        for (size_t i = 0; f != NULL && i < f->count; i++) {
            entry *e = f->entries[i];
            saved &= settle_if_open(fs, e);
            if (e->hidden)
                saved &= temporary_reveal(fs, e);
        }
    }
    return saved;
}

bool hostfs_close(hostfs *fs, problem *why) {
    bool saved = hostfs_settle(fs, why);
    for (size_t user = 0; user < HOSTFS_USERS; user++)
        if (fs->folders[user] != NULL)
            listing_free(fs, fs->folders[user]);
    free((char *)fs->options.raw);
    free(fs->root);
    free(fs);
    return saved;
}

bool hostfs_serves(uint8_t function) {
    return function < COUNT_OF(functions) && functions[function].serve != NULL;
}

static bool is_allowed(hostfs *fs, const hostfs_call *call, effect wanted) {
    if (wanted == READS)
        return true;
    return refusal_check_drive(fs, wanted == WRITES && call->write_protected);
}

void hostfs_serve(hostfs *fs, hostfs_call *call, problem *why) {
    assert(hostfs_serves(call->function));
    const struct function *function = &functions[call->function];
    uint8_t before[HOSTFS_FCB_SIZE];
    memcpy(before, call->fcb, sizeof before);
    fs->why = why;
    fs->error = HOSTFS_NO_ERROR;
    fs->was_costly = call->dma_changed = false;
    call->converted = NULL;
    call->result = FCB_FAILED;
    if (is_allowed(fs, call, function->effect))
        call->result = function->serve(fs, call);
    call->error = fs->error;
    call->was_costly = fs->was_costly;
    uint8_t changed = HOSTFS_FCB_SIZE;
    while (changed > 0 && before[changed - 1] == call->fcb[changed - 1])
        changed--;
    call->fcb_changed = changed;
}

bool hostfs_has_file(hostfs *fs, uint8_t user, const uint8_t fcb[HOSTFS_FCB_SIZE]) {
    uint8_t name[CPM_NAME_SIZE];
    if (lookup_is_wild(fcb_name(fcb, name)))
        return false;
    return lookup_first(fs, user, name) != NULL;
}

bool hostfs_has_job(hostfs *fs, uint8_t user) {
    return lookup_first(fs, user, CHANGES_JOB_NAME) != NULL;
}
