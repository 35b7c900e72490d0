#include "cpm/own_files.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "base/source_text.h"
#include "base/text.h"
#include "cpm/cpm.h"
#include "disk/scratch_files.h"
#include "hostfs/private_files.h"
#include "machine/drives.h"
#include "machine/services.h"

typedef struct lister {
    own_file file;
    own_files_callback *each;
    void *context;
} lister;

static const drive *drive_of(machine *m, unsigned number) {
    return &machine_drives(m)->drive[number];
}

bool own_files_drive_is_private(machine *m, unsigned number) {
    assert(machine_get_config(m)->private_drives);
    if (number >= DRIVE_COUNT)
        return false;
    const drive *d = drive_of(m, number);
    return (d->files != NULL || d->image != NULL) && !d->read_only && !d->is_alias;
}

static filesystem_file *changed_in_image(machine *m, unsigned number, filesystem *fs,
                                         size_t *count) {
    const drives *all = machine_drives(m);
    image *original = all->original->drive[number].image;
    *count = 0;
    if (fs == NULL || original == NULL)
        return NULL;
    return scratch_files_changed(fs, all->drive[number].image, original, count);
}

static void tell(void *context, uint8_t user, const uint8_t name[CPM_NAME_SIZE], size_t size) {
    lister *to = context;
    to->file.user = user;
    memcpy(to->file.name, name, CPM_NAME_SIZE);
    to->each(to->context, &to->file, size);
}

static void list_image(machine *m, lister *to) {
    filesystem *fs = filesystem_open(drive_of(m, to->file.drive)->image, &(problem){0});
    size_t count;
    filesystem_file *files = changed_in_image(m, to->file.drive, fs, &count);
    for (size_t index = 0; index < count; index++)
        tell(to, files[index].user, files[index].name, files[index].size);
    free(files);
    if (fs != NULL)
        filesystem_close(fs);
}

void own_files_list(machine *m, own_files_callback *each, void *context) {
    for (unsigned number = 0; number < DRIVE_COUNT; number++) {
        lister to = {.file.drive = number, .each = each, .context = context};
        if (!own_files_drive_is_private(m, number))
            continue;
        if (drive_of(m, number)->files != NULL)
            private_files_list(drive_of(m, number)->files, tell, &to);
        else
            list_image(m, &to);
    }
}

static bool get_from_image(machine *m, const own_file *file, buffer *out) {
    problem unheard;
    filesystem *fs = filesystem_open(drive_of(m, file->drive)->image, &unheard);
    size_t count;
    filesystem_file *files = changed_in_image(m, file->drive, fs, &count);
    bool is_read = false;
    for (const filesystem_file *each = files; count-- > 0; each++) {
        if (each->user == file->user && memcmp(each->name, file->name, CPM_NAME_SIZE) == 0)
            is_read = filesystem_read(fs, each, out, &unheard);
    }
    free(files);
    if (fs != NULL)
        filesystem_close(fs);
    return is_read;
}

static bool get_bytes(machine *m, const own_file *file, buffer *out) {
    if (!own_files_drive_is_private(m, file->drive))
        return false;
    const hostfs *files = drive_of(m, file->drive)->files;
    if (files == NULL)
        return get_from_image(m, file, out);
    const buffer *bytes = private_files_find(files, file->user, file->name);
    if (bytes != NULL)
        buffer_add(out, bytes->data, bytes->size);
    return bytes != NULL;
}

/* A program of a few bytes can look like a line of text. */
static bool may_be_text(machine *m, const own_file *file) {
    const hostfs *files = drive_of(m, file->drive)->files;
    return !cpm_name_matches("*.COM", file->name) &&
           (files == NULL || !private_files_are_raw(files, file->name));
}

bool own_files_get(machine *m, const own_file *file, buffer *out, problem *why) {
    if (!get_bytes(m, file, out))
        return problem_set(why, "it is no file that you have made, or it cannot be read");
    if (may_be_text(m, file) && text_is_cpm(out->data, out->size))
        buffer_truncate(out, strcspn(buffer_text(out), (char[]){TEXT_END, 0}));
    return true;
}

bool own_files_can_put_now(machine *m, unsigned number) {
    return drive_of(m, number)->image == NULL || cpm_at_prompt(m);
}

static bool put_in_image(machine *m, const own_file *file, const buffer *bytes, problem *why) {
    image *disk = drive_of(m, file->drive)->image;
    filesystem_file made = {.size = (uint32_t)bytes->size, .modified = (time_t)machine_time(m)};
    memcpy(made.name, file->name, CPM_NAME_SIZE);
    if (!cpm_at_prompt(m))
        return problem_set(why, "%c: is a disk, which takes files only at the prompt",
                           'A' + file->drive);
    if (!image_takes_writes(disk, why))
        return problem_set(why, "%c: holds no CP/M directory", 'A' + file->drive);
    if (!scratch_files_write(disk, &made, bytes->data, why)) {
        bool names_image = strstr(why->message, drive_of(m, file->drive)->label) != NULL;
        return names_image ? problem_set(why, "the disk is damaged") : false;
    }
    cpm_follower.disk_changed(machine_follower(m, &cpm_follower), file->drive);
    return true;
}

static bool needs_conversion(machine *m, const own_file *file, const buffer *bytes) {
    if (bytes->size == 0 || !may_be_text(m, file))
        return false;
    return text_needs_conversion(bytes->data, bytes->size) ||
           (source_text_is_named(file->name) &&
            source_text_is_open_ended(bytes->data, bytes->size));
}

bool own_files_put(machine *m, const own_file *file, const buffer *bytes, problem *why) {
    assert(own_files_drive_is_private(m, file->drive) && file->user == 0);
    buffer text = {0};
    if (needs_conversion(m, file, bytes)) {
        text_to_cpm(bytes->data, bytes->size, &text);
        if (source_text_is_named(file->name))
            source_text_finish(&text);
        bytes = &text;
    }
    hostfs *files = drive_of(m, file->drive)->files;
    bool is_stored = files != NULL ? private_files_put(files, file->name, bytes, why)
                                   : put_in_image(m, file, bytes, why);
    buffer_free(&text);
    return is_stored;
}
