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
#include "hostfs/entry.h"
#include "hostfs/fcb.h"
#include "hostfs/label.h"
#include "hostfs/listing.h"
#include "hostfs/lookup.h"
#include "hostfs/names.h"
#include "hostfs/names3.h"
#include "hostfs/records.h"
#include "hostfs/records3.h"
#include "hostfs/refusal.h"
#include "hostfs/search.h"
#include "hostfs/store.h"
#include "hostfs/temporary.h"

typedef enum effect {
    READS,
    WRITES,
    WRITES_DESPITE_PROTECTION, /* that of function 28; never on a drive that is mounted `ro` */
} effect;

typedef uint8_t service(hostfs *fs, hostfs_call *call);

static const struct function {
    service *serve;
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

/* These check the drive themselves, each at its own point among the other errors. */
static service *const functions3[] = {
    [15] = records3_open,         [16] = records3_close,       [17] = search_first,
    [18] = search_next,           [19] = names3_delete,        [20] = records3_read,
    [21] = records3_write,        [22] = records3_make,        [23] = names3_rename,
    [30] = names3_set_attributes, [33] = records3_read_random, [34] = records3_write_random,
    [35] = names3_compute_size,   [36] = records_tell,         [40] = records3_write_random,
    [99] = names3_truncate,       [100] = label_set,           [102] = label_read_stamps,
    [103] = label_write_password,
};

#define FILES_UP_TO(megabytes)                                                                     \
    .file_extents = ((megabytes) << 20) / EXTENT_BYTES, .file_bytes = (megabytes) << 20,           \
    .too_large = "it is larger than " #megabytes " MB",                                            \
    .too_large_as_text = "it is larger than " #megabytes " MB as CP/M text"

static const limits limits2 = {.users = HOSTFS_USERS, .disk_blocks = LAYOUT_BLOCKS, FILES_UP_TO(8)};
static const limits limits3 = {.users = 16, .disk_blocks = LAYOUT_BLOCKS3, FILES_UP_TO(32)};

void hostfs_set_cpm3(hostfs *fs, bool cpm3) {
    fs->options.cpm3 = cpm3;
    fs->limits = cpm3 ? &limits3 : &limits2;
    label_init(fs);
}

static hostfs *new_drive(hostfs drive, const hostfs_options *options) {
    hostfs *fs = memory_zeroed(1, sizeof *fs);
    *fs = drive;
    fs->options = *options;
    fs->options.raw = options->raw != NULL ? memory_format("%s", options->raw) : NULL;
    hostfs_set_cpm3(fs, options->cpm3);
    return fs;
}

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
    return new_drive((hostfs){.root = memory_format("%s", root)}, options);
}

hostfs *hostfs_open_set(const file_set *files, const char *const *faults, const char *title,
                        const hostfs_options *options) {
    assert((options->read_only || options->scratch) && options->raw == NULL);
    return new_drive((hostfs){.files = files, .title = title, .faults = faults}, options);
}

hostfs *hostfs_open_files(const file_set *files, bool cpm3) {
    hostfs_options options = {.cpm3 = cpm3, .read_only = true, .pad = TEXT_END};
    return hostfs_open_set(files, NULL, "the system disk", &options);
}

bool hostfs_flush(hostfs *fs, problem *why) {
    fs->why = why;
    return contents_flush(fs);
}

bool hostfs_store(hostfs *fs, problem *why) {
    fs->why = why;
    return contents_store(fs);
}

static bool give_up(hostfs *fs, const uint8_t name[CPM_NAME_SIZE], const char *place) {
    if (!contents_let_go(fs, name, place))
        return false;
    return temporary_share(fs, name, place);
}

bool hostfs_give_way(hostfs *fs, hostfs *to, const hostfs_call *call, problem *why) {
    uint8_t name[CPM_NAME_SIZE];
    if (fs == to || (fs->cached_count == 0 && fs->hidden_made == 0) || fs->root == NULL ||
        to->root == NULL)
        return true;
    fs->why = why;
    fcb_name(call->fcb, name);
    if (!give_up(fs, name, listing_folder(to, call->user)->path))
        return false;
    bool may_borrow = to->options.cpm3 && call->user != 0;
    return may_borrow ? give_up(fs, name, listing_folder(to, 0)->path) : true;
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

bool hostfs_serves3(uint8_t function) {
    return function < COUNT_OF(functions3) && functions3[function] != NULL;
}

uint8_t hostfs_error_code3(hostfs_error error) {
    assert(error != HOSTFS_NO_ERROR);
    return error == HOSTFS_BAD_SECTOR ? 1 : (uint8_t)error;
}

static uint8_t dispatch(hostfs *fs, hostfs_call *call) {
    if (fs->options.cpm3) {
        assert(hostfs_serves3(call->function));
        return functions3[call->function](fs, call);
    }
    assert(hostfs_serves(call->function));
    const struct function *function = &functions[call->function];
    if (function->effect != READS) {
        if (!refusal_check_drive(fs, function->effect == WRITES && call->write_protected))
            return FCB_FAILED;
    }
    return function->serve(fs, call);
}

void hostfs_serve(hostfs *fs, hostfs_call *call, problem *why) {
    uint8_t before[HOSTFS_FCB_SIZE];
    memcpy(before, call->fcb, sizeof before);
    fs->why = why;
    fs->error = HOSTFS_NO_ERROR;
    fs->was_costly = call->dma_changed = false;
    call->converted = NULL;
    call->result = dispatch(fs, call);
    call->error = fs->error;
    call->was_costly = fs->was_costly;
    uint8_t changed = HOSTFS_FCB_SIZE;
    while (changed > 0 && before[changed - 1] == call->fcb[changed - 1])
        changed--;
    call->fcb_changed = changed;
}

bool hostfs_has_file(hostfs *fs, uint8_t user, const uint8_t fcb[HOSTFS_FCB_SIZE]) {
    uint8_t name[CPM_NAME_SIZE];
    if (entry_name_is_wild(fcb_name(fcb, name)))
        return false;
    return lookup_first(fs, user, name) != NULL;
}

bool hostfs_has_job(hostfs *fs, uint8_t user) {
    return lookup_first(fs, user, (const uint8_t *)CPM_NAME_JOB) != NULL;
}
