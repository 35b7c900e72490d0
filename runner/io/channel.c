#include "io/channel.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include "host/backlog.h"
#include "host/net.h"
#include "host/peek.h"
#include "io/handle.h"
#include "io/socket.h"

void channel_init(channel *c, uv_loop_t *loop, void (*wake)(void *owner), void *owner) {
    *c = (channel){
        .in.fd = -1, .out.fd = -1, .input_ended = true, .loop = loop, .wake = wake, .owner = owner};
}

static channel_medium medium_of(int fd) {
    struct stat info;
    switch (fd >= 0 && fstat(fd, &info) == 0 ? info.st_mode & S_IFMT : 0) {
    case S_IFREG: return CHANNEL_FILE;
    case S_IFIFO: return CHANNEL_PIPE;
    case S_IFSOCK: return CHANNEL_SOCKET;
    default: return CHANNEL_DEVICE;
    }
}

static bool is_own_socket(const channel *c, const channel_end *end) {
    return end->medium == CHANNEL_SOCKET && !c->is_shared;
}

bool channel_connect(channel *c, int in, int out) {
    /* libuv allows one poll for a descriptor, and each direction has its own. */
    if (in >= 0 && in == out) {
        out = fcntl(in, F_DUPFD_CLOEXEC, 0);
        if (out < 0)
            return false;
    }
    c->in = (channel_end){.fd = in, .medium = medium_of(in)};
    c->out = (channel_end){.fd = out, .medium = medium_of(out)};
    c->input_ended = in < 0;
    c->error = 0;
    if (is_own_socket(c, &c->out))
        net_prepare(out);
    return true;
}

static void close_end(channel *c, channel_end *end) {
    handle_close(end->poll);
    if (end == &c->out && is_own_socket(c, end))
        socket_close(c->loop, end->fd);
    else if (end->fd >= 0)
        close(end->fd);
    *end = (channel_end){.fd = -1};
}

void channel_end_output(channel *c) {
    close_end(c, &c->out);
    buffer_free(&c->pending);
}

void channel_disconnect(channel *c) {
    channel_end_output(c);
    close_end(c, &c->in);
    c->input_ended = true;
}

static void end_is_ready(uv_poll_t *poll, int error, int events) {
    (void)error, (void)events; /* the next read or write finds out */
    channel *c = poll->data;
    (poll == c->in.poll ? &c->in : &c->out)->waiting = false;
    uv_poll_stop(poll);
    c->wake(c->owner);
}

/* Returns an errno, or 0. */
static int await(channel *c, channel_end *end, int event) {
    if (end->poll == NULL)
        end->poll = handle_new_poll(c->loop, end->fd, c);
    if (end->poll == NULL)
        return errno;
    end->waiting = true;
    return -uv_poll_start(end->poll, event, end_is_ready);
}

/* An error or a hang-up counts as any event. */
static bool has_event(const channel_end *end, short event) {
    return poll(&(struct pollfd){.fd = end->fd, .events = event}, 1, 0) > 0;
}

static bool is_ready(const channel_end *end, short event) {
    errno = EAGAIN;
    return end->medium == CHANNEL_FILE || has_event(end, event);
}

/* After a read or a write that failed. Returns true if it is only a matter of time. */
static bool will_be_ready(channel *c, channel_end *end, int event) {
    int error = errno == EAGAIN || errno == EINTR ? await(c, end, event) : errno;
    if (c->error == 0)
        c->error = error;
    return error == 0;
}

static ssize_t read_some(const channel *c, uint8_t *data, size_t size) {
    if (is_own_socket(c, &c->in))
        return net_receive(c->in.fd, data, size);
    if (!is_ready(&c->in, POLLIN))
        return -1;
    if (c->is_shared && c->in.medium != CHANNEL_DEVICE)
        size = peek_line_size(c->in.fd, data, size);
    return read(c->in.fd, data, size);
}

size_t channel_read(channel *c, uint8_t *data, size_t size) {
    if (c->input_ended || c->in.waiting)
        return 0;
    ssize_t got = read_some(c, data, size);
    c->input_ended = got == 0 || (got < 0 && !will_be_ready(c, &c->in, UV_READABLE));
    return got > 0 ? (size_t)got : 0;
}

static ssize_t write_some(const channel_end *end, const buffer *data) {
    if (end->medium == CHANNEL_SOCKET)
        return net_send(end->fd, data->data, data->size);
    /* A pipe that is ready takes this much without blocking. */
    size_t size = end->medium == CHANNEL_FILE || data->size < PIPE_BUF ? data->size : PIPE_BUF;
    return is_ready(end, POLLOUT) ? write(end->fd, data->data, size) : -1;
}

void channel_write(channel *c) {
    while (c->pending.size > 0 && !c->out.waiting) {
        ssize_t written =
            c->out.fd < 0 ? (ssize_t)c->pending.size : write_some(&c->out, &c->pending);
        if (written >= 0) {
            buffer_drop(&c->pending, (size_t)written);
            c->written += (uint64_t)written;
        } else if (!will_be_ready(c, &c->out, UV_WRITABLE)) {
            channel_end_output(c);
        }
    }
}

int channel_unsent_output(const channel *c) {
    switch (c->out.medium) {
    case CHANNEL_PIPE: return backlog_of_pipe(c->out.fd);
    case CHANNEL_SOCKET: return has_event(&c->out, 0) ? 0 : backlog_of_socket(c->out.fd);
    case CHANNEL_DEVICE: return isatty(c->out.fd) ? backlog_of_tty(c->out.fd) : 0;
    default: return 0;
    }
}

int channel_unconfirmed_output(channel *c) {
    int count = backlog_unconfirmed(c->out.fd);
    if (count > 0 && c->error == 0 && has_event(&c->out, 0))
        c->error = EPIPE;
    return count;
}

bool channel_peer_has_left(const channel *c) {
    return c->input_ended || net_peer_has_left(c->in.fd);
}

bool channel_peer_has_gone(const channel *c) {
    return c->error != 0 || has_event(&c->in, 0);
}
