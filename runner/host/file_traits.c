#include "host/file_traits.h"

#include <errno.h>
#include <linux/limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

#include "base/memory.h"

#define ACL "system.posix_acl_access"

typedef struct attributes {
    char names[XATTR_LIST_MAX];
    char wanted[XATTR_SIZE_MAX], present[XATTR_SIZE_MAX];
} attributes;

/* A security label that is right already may be one that we cannot set. */
static bool copy_attribute(int from, int to, const char *name, attributes *room) {
    ssize_t size = fgetxattr(from, name, room->wanted, sizeof room->wanted);
    if (size < 0)
        return false;
    bool is_same = fgetxattr(to, name, room->present, sizeof room->present) == size &&
                   memcmp(room->wanted, room->present, (size_t)size) == 0;
    return is_same || fsetxattr(to, name, room->wanted, (size_t)size, 0) == 0;
}

static bool copy_attributes(int from, int to) {
    attributes *room = memory_resize(NULL, 1, sizeof *room);
    ssize_t size = flistxattr(from, room->names, sizeof room->names);
    bool done = size >= 0 || errno == ENOTSUP;
    fremovexattr(to, ACL); /* which a new file inherits from its directory */
    for (ssize_t at = 0; done && at < size; at += (ssize_t)strlen(room->names + at) + 1)
        done = copy_attribute(from, to, room->names + at, room);
    free(room);
    return done;
}

/* The owner comes last, since only an owner may set the rest. FAT and its like refuse every change,
 * and give all files the same. */
bool file_traits_copy(int from, int to) {
    struct stat wanted, present;
    if (fstat(from, &wanted) != 0 || fstat(to, &present) != 0)
        return false;
    if (present.st_gid != wanted.st_gid && fchown(to, (uid_t)-1, wanted.st_gid) != 0)
        return false;
    if (!copy_attributes(from, to))
        return false;
    fchmod(to, wanted.st_mode & ALLPERMS);
    if (present.st_uid != wanted.st_uid && fchown(to, wanted.st_uid, (gid_t)-1) != 0)
        return false;
    return fstat(to, &present) == 0 && present.st_mode == wanted.st_mode;
}
