#include "host/serial.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <termios.h>
#include <unistd.h>

#include "base/memory.h"

#define PTY_FOLDER "/dev/pts/"

static const struct rate {
    unsigned baud;
    speed_t speed;
} rates[] = {
    {50, B50},       {75, B75},       {110, B110},     {150, B150},       {300, B300},
    {600, B600},     {1200, B1200},   {2400, B2400},   {4800, B4800},     {9600, B9600},
    {19200, B19200}, {38400, B38400}, {57600, B57600}, {115200, B115200}, {230400, B230400},
};

unsigned serial_rate(size_t index) {
    return index < COUNT_OF(rates) ? rates[index].baud : 0;
}

bool serial_make_raw(int fd, unsigned baud) {
    struct termios modes;
    if (tcgetattr(fd, &modes) != 0)
        return false;
    cfmakeraw(&modes);
    modes.c_iflag &= ~(tcflag_t)IXOFF;
    modes.c_cflag |= CLOCAL | CREAD;
    for (size_t index = 0; index < COUNT_OF(rates); index++) {
        if (rates[index].baud == baud)
            cfsetspeed(&modes, rates[index].speed);
    }
    return tcsetattr(fd, TCSANOW, &modes) == 0;
}

int serial_new_pty(char *name, size_t size) {
    int fd = posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
    if (fd < 0)
        return -1;
    if (grantpt(fd) == 0 && unlockpt(fd) == 0 && ptsname_r(fd, name, size) == 0)
        return fd;
    int cause = errno;
    close(fd);
    errno = cause;
    return -1;
}

bool serial_is_pty_name(const char *path) {
    return strncmp(path, PTY_FOLDER, strlen(PTY_FOLDER)) == 0;
}
