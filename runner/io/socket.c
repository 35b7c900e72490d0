#include "io/socket.h"

#include <errno.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/buffer.h"
#include "base/memory.h"
#include "host/net.h"
#include "io/handle.h"

enum {
    LINGER_MS = 500,
};

static ssize_t peek(int fd) {
    char byte;
    return net_peek(fd, &byte, 1);
}

bool socket_has_input(int fd) {
    return peek(fd) > 0;
}

bool socket_is_spent(int fd) {
    ssize_t got = peek(fd);
    return got == 0 || (got < 0 && errno != EAGAIN);
}

/* Input that meets a closed socket resets the connection, and the peer may lose our last words.
 * A telnet client always has some on its way: the answers to our offers. */
typedef struct lingering {
    int fd;
    uv_poll_t *poll;
    uv_timer_t *timer;
} lingering;

static void let_go(lingering *l) {
    handle_close(l->poll);
    handle_close(l->timer);
    close(l->fd);
    free(l);
}

static void time_is_up(uv_timer_t *timer) {
    let_go(timer->data);
}

static void drop_input(uv_poll_t *poll, int error, int events) {
    (void)events;
    lingering *l = poll->data;
    char unwanted[16384];
    ssize_t got = net_receive(l->fd, unwanted, sizeof unwanted);
    if (error != 0 || got == 0 || (got < 0 && errno != EAGAIN))
        let_go(l);
}

void socket_close(uv_loop_t *loop, int fd) {
    lingering *l = memory_zeroed(1, sizeof *l);
    l->fd = fd;
    if (shutdown(fd, SHUT_WR) == 0)
        l->poll = handle_new_poll(loop, fd, l);
    if (l->poll == NULL) {
        let_go(l);
        return;
    }
    l->timer = handle_new_timer(loop, l);
    uv_poll_start(l->poll, UV_READABLE, drop_input);
    uv_timer_start(l->timer, time_is_up, LINGER_MS, 0);
}

void socket_refuse(uv_loop_t *loop, int fd, const char *reason) {
    buffer message = {0};
    buffer_format(&message, "koffer: %s\r\n", reason);
    net_send(fd, message.data, message.size);
    buffer_free(&message);
    socket_close(loop, fd);
}
