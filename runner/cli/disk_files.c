#include "cli/disk_files.h"

#include "base/memory.h"

filesystem_file *disk_list(const disk_call *call, size_t *count) {
    if (call->archive == NULL)
        return filesystem_list(call->fs, count);
    *count = call->archive->count;
    filesystem_file *files = memory_zeroed(*count + 1, sizeof *files);
    for (size_t i = 0; i < *count; i++)
        files[i] = call->archive->members[i].file;
    return files;
}

bool disk_read(const disk_call *call, const filesystem_file *file, buffer *out, problem *why) {
    if (call->archive == NULL)
        return filesystem_read(call->fs, file, out, why);
    const archive_member *member = archive_member_of(call->archive, file);
    buffer_add(out, member->data.data, member->data.size);
    return member->fault == NULL || problem_set(why, "%s", member->fault);
}
