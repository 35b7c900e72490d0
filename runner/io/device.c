#include "io/device.h"

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/buffer.h"
#include "host/backlog.h"
#include "host/serial.h"

bool device_parse_baud(const char *text, unsigned *baud, problem *why) {
    char *end;
    unsigned long wanted = strtoul(text, &end, 10);
    buffer list = {0};
    *baud = 0;
    for (size_t index = 0; serial_rate(index) != 0; index++) {
        buffer_format(&list, " %u", serial_rate(index));
        if (*end == 0 && wanted == serial_rate(index))
            *baud = serial_rate(index);
    }
    problem_set(why, "baud=%s is not one of%s", text, buffer_text(&list));
    buffer_free(&list);
    return *baud != 0;
}

int device_open_tty(const char *path, unsigned baud, problem *why) {
    int fd = open(path, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
    if (fd >= 0 && serial_make_raw(fd, baud))
        return fd;
    problem_errno(why, "cannot use %s as a serial port", path);
    if (fd >= 0)
        close(fd);
    return -1;
}

/* Only a link to a pseudo-terminal is replaced: an earlier run may have left it. */
static bool make_link(const device_pty *pty, const char *link) {
    char old[sizeof pty->name] = "";
    if (readlink(link, old, sizeof old - 1) > 0 && serial_is_pty_name(old))
        unlink(link);
    return symlink(pty->name, link) == 0;
}

int device_open_pty(device_pty *pty, const char *link, problem *why) {
    *pty = (device_pty){.far_end = -1};
    int fd = serial_new_pty(pty->name, sizeof pty->name);
    if (fd < 0) {
        problem_errno(why, "cannot make a pseudo-terminal");
    } else if ((pty->far_end = device_open_tty(pty->name, 0, why)) >= 0) {
        if (link == NULL || make_link(pty, link)) {
            pty->link = link;
            return fd;
        }
        problem_errno(why, "cannot make the link %s", link);
    }
    if (fd >= 0)
        close(fd);
    device_close_pty(pty);
    return -1;
}

int device_pty_unread(const device_pty *pty) {
    return backlog_of_pty(pty->far_end);
}

void device_close_pty(device_pty *pty) {
    if (pty->link != NULL)
        unlink(pty->link);
    if (pty->far_end >= 0)
        close(pty->far_end);
    *pty = (device_pty){.far_end = -1};
}
