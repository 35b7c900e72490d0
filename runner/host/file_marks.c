#include "host/file_marks.h"

#include <errno.h>
#include <fcntl.h>
#include <stdint.h>
#include <sys/xattr.h>

bool file_marks_take_turn(int descriptor) {
    struct flock turn = {.l_type = F_WRLCK, .l_start = INT32_MAX, .l_len = 1};
    return fcntl(descriptor, F_OFD_SETLK, &turn) == 0 || errno != EAGAIN;
}

bool file_marks_set(const char *path, const char *name, const void *value, size_t size) {
    return setxattr(path, name, value, size, 0) == 0;
}

bool file_marks_get(const char *path, const char *name, void *value, size_t size) {
    return getxattr(path, name, value, size) == (ssize_t)size;
}
