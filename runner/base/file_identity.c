#include "base/file_identity.h"

#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "base/file.h"
#include "base/memory.h"

bool file_identity_equal(const struct stat *a, const struct stat *b) {
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

bool file_identity_holds(int folder, const char *name, int descriptor) {
    struct stat named, open;
    return fstatat(folder, name, &named, 0) == 0 && fstat(descriptor, &open) == 0 &&
           file_identity_equal(&named, &open);
}

static bool examine_folder(const char *path, struct stat *facts) {
    char *folder = memory_format("%.*s.", (int)file_folder_length(path), path);
    bool exists = stat(folder, facts) == 0;
    free(folder);
    return exists;
}

static bool is_same_place(const char *one, const char *other) {
    char *a = file_follow_links(AT_FDCWD, one), *b = file_follow_links(AT_FDCWD, other);
    struct stat a_folder, b_folder;
    bool is_same = strcmp(file_last_name(a), file_last_name(b)) == 0 &&
                   examine_folder(a, &a_folder) && examine_folder(b, &b_folder) &&
                   file_identity_equal(&a_folder, &b_folder);
    free(a);
    free(b);
    return is_same;
}

bool file_identity_same(const char *one, const char *other) {
    struct stat a, b;
    if (stat(one, &a) != 0)
        return is_same_place(one, other);
    return S_ISREG(a.st_mode) && stat(other, &b) == 0 && file_identity_equal(&a, &b);
}

bool file_identity_same_folder(const char *one, const char *other) {
    struct stat first, second;
    return stat(one, &first) == 0 && stat(other, &second) == 0 &&
           file_identity_equal(&first, &second);
}
