#include "host/net.h"

#include <netinet/in.h>
#include <netinet/tcp.h>
#include <poll.h>

enum {
    /* The kernel would hold megabytes, all to be sat through after a Ctrl-C. */
    UNSENT_LIMIT = 16384,
};

int net_open(int family) {
    return socket(family, SOCK_STREAM | SOCK_CLOEXEC, 0);
}

int net_accept(int listening, struct sockaddr_storage *peer) {
    socklen_t size = sizeof *peer;
    return accept4(listening, (struct sockaddr *)peer, &size, SOCK_CLOEXEC);
}

void net_prepare(int fd) {
    int on = 1, unsent = UNSENT_LIMIT;
    setsockopt(fd, IPPROTO_TCP, TCP_NODELAY, &on, sizeof on);
    setsockopt(fd, IPPROTO_TCP, TCP_NOTSENT_LOWAT, &unsent, sizeof unsent);
    setsockopt(fd, SOL_SOCKET, SO_KEEPALIVE, &on, sizeof on);
    /* Telnet's Synch is a command with one urgent byte. Without that byte, the rest is data. */
    setsockopt(fd, SOL_SOCKET, SO_OOBINLINE, &on, sizeof on);
}

ssize_t net_send(int fd, const void *data, size_t size) {
    return send(fd, data, size, MSG_DONTWAIT);
}

ssize_t net_receive(int fd, void *room, size_t size) {
    return recv(fd, room, size, MSG_DONTWAIT);
}

ssize_t net_peek(int fd, void *room, size_t size) {
    return recv(fd, room, size, MSG_PEEK | MSG_DONTWAIT);
}

bool net_peer_has_left(int fd) {
    return poll(&(struct pollfd){.fd = fd, .events = POLLRDHUP}, 1, 0) > 0;
}
