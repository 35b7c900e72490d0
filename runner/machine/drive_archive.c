#include "machine/drive_archive.h"

#include <stdlib.h>

#include "base/memory.h"
#include "base/text.h"

struct drive_archive {
    archive *files;
    file_set set;
    /* One of each for a member. */
    file_set_entry *entries;
    char (*names)[CPM_NAME_HOST_SIZE];
    const char **faults;
};

/* A file that cannot be read has one record, so that a guest meets the error and not the end. */
static void add_member(drive_archive *source, size_t index) {
    const archive_member *member = &source->files->members[index];
    bool is_too_large = member->data.size > FORMAT_GUEST_LIMIT;
    const char *fault = is_too_large ? "it is larger than 8 MB" : member->fault;
    source->faults[index] = fault;
    source->entries[index] = (file_set_entry){
        .name = cpm_name_to_host(member->file.name, false, source->names[index]),
        .data = member->data.data,
        .size = fault != NULL ? RECORD_SIZE : member->data.size,
    };
}

static void tell_changes(const drive_archive *source, const reporter *notices) {
    const archive *a = source->files;
    size_t unreadable = 0, renamed = 0;
    for (size_t i = 0; i < a->count; i++) {
        unreadable += source->faults[i] != NULL;
        renamed += a->members[i].is_renamed;
    }
    if (a->fault != NULL)
        reporter_say(notices, "%s may lack members: %s", a->title, a->fault);
    if (unreadable > 0)
        reporter_say(notices, "%zu of the files in %s cannot be read; see `koffer disk ls`",
                     unreadable, a->title);
    if (renamed > 0)
        reporter_say(notices, "%zu of the files in %s had to be renamed; see `koffer disk ls`",
                     renamed, a->title);
}

drive_archive *drive_archive_new(archive *files, const reporter *notices) {
    drive_archive *source = memory_zeroed(1, sizeof *source);
    source->files = files;
    source->entries = memory_zeroed(files->count + 1, sizeof *source->entries);
    source->names = memory_zeroed(files->count + 1, sizeof *source->names);
    source->faults = memory_zeroed(files->count + 1, sizeof *source->faults);
    source->set = (file_set){source->entries, files->count};
    for (size_t i = 0; i < files->count; i++)
        add_member(source, i);
    tell_changes(source, notices);
    return source;
}

void drive_archive_free(drive_archive *source) {
    if (source == NULL)
        return;
    archive_free(source->files);
    free(source->entries);
    free(source->names);
    free(source->faults);
    free(source);
}

hostfs *drive_archive_serve(const drive_archive *source, bool scratch, quota *budget,
                            reporter notices) {
    hostfs_options options = {
        .read_only = !scratch,
        .scratch = scratch,
        .budget = budget,
        .text = HOSTFS_TEXT_RAW,
        .pad = TEXT_END,
        .notices = notices,
    };
    return hostfs_open_set(&source->set, source->faults, source->files->title, &options);
}
