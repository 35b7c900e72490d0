#include "base/file.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/memory.h"

enum {
    CHUNK_SIZE = 1 << 15,
    LINK_LIMIT = 40,
};

/* Returns 0, or else the number of the error. */
static int read_to_end(int descriptor, size_t limit, buffer *out) {
    uint8_t chunk[CHUNK_SIZE];
    for (size_t total = 0;;) {
        ssize_t count = read(descriptor, chunk, sizeof chunk);
        if (count < 0 && errno == EINTR)
            continue;
        if (count <= 0)
            return count < 0 ? errno : 0;
        total += (size_t)count;
        if (total > limit)
            return EFBIG;
        buffer_add(out, chunk, (size_t)count);
    }
}

bool file_read(const char *path, size_t limit, buffer *out, problem *why) {
    int descriptor = open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY);
    int error = descriptor < 0 ? errno : read_to_end(descriptor, limit, out);
    if (descriptor >= 0)
        close(descriptor);
    errno = error;
    if (error == EFBIG)
        problem_set(why, "%s is too large: the limit is %zu bytes", path, limit);
    else if (error != 0)
        problem_errno(why, "cannot read %s", path);
    errno = error;
    return error == 0;
}

bool file_write_all(int descriptor, const void *data, size_t size) {
    for (const uint8_t *at = data; size > 0;) {
        ssize_t count = write(descriptor, at, size);
        if (count < 0 && errno == EINTR)
            continue;
        if (count < 0)
            return false;
        at += count;
        size -= (size_t)count;
    }
    return true;
}

bool file_write_at(int descriptor, const void *data, size_t size, off_t at) {
    return lseek(descriptor, at, SEEK_SET) == at && file_write_all(descriptor, data, size);
}

bool file_make_folders(const char *path, mode_t mode) {
    char *partial = memory_format("%s", path);
    int error = 0;
    for (char *slash = partial; error == 0 && (slash = strchr(slash + 1, '/')) != NULL;) {
        *slash = '\0';
        error = mkdir(partial, mode) == 0 || errno == EEXIST ? 0 : errno;
        if (error != 0 && access(partial, F_OK) == 0)
            error = 0;
        *slash = '/';
    }
    free(partial);
    errno = error;
    return error == 0;
}

size_t file_folder_length(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash != NULL ? (size_t)(slash + 1 - path) : 0;
}

const char *file_last_name(const char *path) {
    return path + file_folder_length(path);
}

char *file_follow_links(int folder, const char *name) {
    char *path = memory_format("%s", name), link[PATH_MAX];
    for (int count = 0; count < LINK_LIMIT; count++) {
        ssize_t size = readlinkat(folder, path, link, sizeof link);
        if (size <= 0)
            break;
        int kept = link[0] == '/' ? 0 : (int)file_folder_length(path);
        char *next = memory_format("%.*s%.*s", kept, path, (int)size, link);
        free(path);
        path = next;
    }
    return path;
}
