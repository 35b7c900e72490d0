#include "host/backlog.h"

#include <linux/sockios.h>
#include <poll.h>
#include <sys/ioctl.h>

static int ask(int fd, unsigned long question) {
    int count = 0;
    return ioctl(fd, question, &count) == 0 ? count : 0;
}

int backlog_of_pipe(int fd) {
    return ask(fd, FIONREAD);
}

int backlog_of_tty(int fd) {
    return ask(fd, TIOCOUTQ);
}

int backlog_of_socket(int fd) {
    return ask(fd, SIOCOUTQNSD);
}

int backlog_unconfirmed(int fd) {
    return ask(fd, SIOCOUTQ);
}

int backlog_of_pty(int fd) {
    /* A poll makes the kernel move along what it has accepted but not yet queued. */
    poll(&(struct pollfd){.fd = fd, .events = POLLIN}, 1, 0);
    return ask(fd, FIONREAD);
}
