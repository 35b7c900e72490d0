#include "host/peek.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

#include "host/net.h"

static ssize_t peek_pipe(int fd, uint8_t *room, size_t size) {
    int copy[2];
    if (pipe2(copy, O_CLOEXEC) != 0)
        return -1;
    ssize_t got = tee(fd, copy[1], size, SPLICE_F_NONBLOCK);
    if (got > 0)
        got = read(copy[0], room, (size_t)got);
    close(copy[0]);
    close(copy[1]);
    return got;
}

static ssize_t peek(int fd, uint8_t *room, size_t size) {
    off_t position = lseek(fd, 0, SEEK_CUR);
    if (position >= 0)
        return pread(fd, room, size, position);
    ssize_t got = net_peek(fd, room, size);
    return got < 0 && errno == ENOTSOCK ? peek_pipe(fd, room, size) : got;
}

size_t peek_line_size(int fd, uint8_t *room, size_t size) {
    ssize_t got = peek(fd, room, size);
    if (got <= 0)
        return 1;
    const uint8_t *end = memchr(room, '\n', (size_t)got);
    return end != NULL ? (size_t)(end - room) + 1 : (size_t)got;
}
