#include "backend/port.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <termios.h>
#include <unistd.h>

/* CLOCAL stays as it is: without it, the next open of a Bluetooth port waits for the link too. */
static bool make_raw(int port)
{
    struct termios line;

    if (tcgetattr(port, &line) != 0)
        return false;
    cfmakeraw(&line);
    cfsetspeed(&line, B115200);
    line.c_iflag &= ~(tcflag_t)IXOFF;
    line.c_cflag &= ~(tcflag_t)CRTSCTS;
    return tcsetattr(port, TCSANOW, &line) == 0 && tcflush(port, TCIFLUSH) == 0 &&
           fcntl(port, F_SETFL, O_NONBLOCK) == 0;
}

static int try_to_open(const char *path)
{
    char real[PATH_MAX];
    struct stat device;

    if (!realpath(path, real) || stat(real, &device) != 0)
        return -1;
    if (strncmp(real, "/dev/", strlen("/dev/")) != 0 || !S_ISCHR(device.st_mode)) {
        errno = ENOTTY;
        return -1;
    }

    int port = open(real, O_RDWR | O_NOCTTY | O_NOFOLLOW);
    if (port < 0 || (flock(port, LOCK_EX | LOCK_NB) == 0 && make_raw(port)))
        return port;

    int cause = errno;
    close(port);
    errno = cause;
    return -1;
}

int port_await(const char *path)
{
    /* A new port is root's alone until udev has seen it. */
    enum { BETWEEN_TRIES_MS = 250, MOST_DENIALS = 20 };
    int denials = 0;

    for (bool has_waited = false;; has_waited = true) {
        int port = try_to_open(path);

        denials = port < 0 && (errno == EACCES || errno == EPERM) ? denials + 1 : 0;
        if (port >= 0 || errno == ENOTTY || denials > MOST_DENIALS)
            return port;
        if (!has_waited)
            fputs("INFO: waiting for the printer; switch it on and connect it\n", stderr);
        poll(NULL, 0, BETWEEN_TRIES_MS);
    }
}
