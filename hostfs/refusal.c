#include "hostfs/refusal.h"

#include <errno.h>
#include <string.h>

#include "hostfs/entry.h"

bool refusal_errno(hostfs *fs, const char *verb, const char *path) {
    bool forbidden = errno == EACCES || errno == EPERM || errno == EROFS;
    fs->error = forbidden && strcmp(verb, "read") != 0 ? HOSTFS_READ_ONLY : HOSTFS_BAD_SECTOR;
    return problem_errno(fs->why, "cannot %s %s", verb, path);
}

bool refusal_read_only(hostfs *fs, const entry *e) {
    char path[PATH_MAX];
    fs->error = HOSTFS_FILE_READ_ONLY;
    if (e->outside)
        return problem_set(fs->why, "%s is a link out of the drive, which is followed only to read",
                           entry_path(e, path));
    return problem_set(fs->why, "%s is read-only", entry_path(e, path));
}

bool refusal_exists(hostfs *fs, const entry *e) {
    char path[PATH_MAX];
    fs->error = HOSTFS_FILE_EXISTS;
    return problem_set(fs->why, "%s exists already", entry_path(e, path));
}

bool refusal_check_file(hostfs *fs, const entry *e) {
    bool leaves_drive = e->outside && !fs->options.scratch;
    if ((e->attributes & READ_ONLY_ATTRIBUTE) || leaves_drive)
        return refusal_read_only(fs, e);
    return true;
}

bool refusal_check_drive(hostfs *fs, bool is_protected) {
    if (!fs->options.read_only && !is_protected)
        return true;
    fs->error = HOSTFS_READ_ONLY;
    if (fs->files != NULL && fs->options.read_only)
        return problem_set(fs->why, "%s is read-only", fs->title);
    return problem_set(fs->why, "%s is %s", fs->files != NULL ? fs->title : fs->root,
                       fs->options.read_only ? "mounted read-only"
                                             : "write-protected by a program until the next reset");
}

bool refusal_check_name(hostfs *fs, const uint8_t name[CPM_NAME_SIZE]) {
    char shown[CPM_NAME_SHOWN_SIZE];
    if (!entry_name_is_wild(name))
        return true;
    fs->error = HOSTFS_WILDCARD;
    return problem_set(fs->why, "%s holds a ?, where one file must be named",
                       cpm_name_show(name, shown));
}
