/* dotsnap-serial: the CUPS backend for the serial ports that USB and Bluetooth make.
 *
 * CUPS's own fails while such a printer is off, since its port goes with it, and alters what the
 * printer says. Debian's AppArmor profile also keeps that one from these ports. */
#include <cups/backend.h>
#include <errno.h>
#include <fcntl.h>
#include <grp.h>
#include <poll.h>
#include <pwd.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <unistd.h>

#include "backend/port.h"
#include "backend/relay.h"
#include "backend/search.h"

enum { ARG_COPIES = 4, ARG_FILE = 6 };

/* cupsd gives a backend either root or no group but lp, and ports belong to the group dialout. */
static bool leave_root(void)
{
    const struct passwd *user = getpwnam("lp");
    const struct group *ports = getgrnam("dialout");

    return geteuid() != 0 || (user && ports && setgroups(0, NULL) == 0 &&
                              setgid(ports->gr_gid) == 0 && setuid(user->pw_uid) == 0);
}

/* A job that its filter refuses must not wait for the printer. */
static bool has_input(int input)
{
    struct pollfd first = {input, POLLIN};

    return poll(&first, 1, -1) > 0 && first.revents & POLLIN;
}

static int fail(const char *what, const char *why)
{
    fprintf(stderr, "ERROR: %s: %s\n", what, why);
    return CUPS_BACKEND_FAILED;
}

static int print(const char *path, int input, long copies)
{
    if (!has_input(input))
        return CUPS_BACKEND_OK;
    fputs("STATE: +connecting-to-device\n", stderr);

    int port = port_await(path);
    if (port < 0)
        return fail("the printer's port cannot be opened",
                    errno == ENOTTY ? "the address is no serial port" : strerror(errno));
    fputs("STATE: -connecting-to-device\n", stderr);
    if (input == STDIN_FILENO)
        relay_outlast_cancel();
    do {
        if (!relay_run(input, port))
            return fail("the connection to the printer was lost", "it is off or unplugged");
    } while (--copies > 0 && lseek(input, 0, SEEK_SET) == 0);
    return CUPS_BACKEND_OK;
}

int main(int argc, char **argv)
{
    const char *uri = getenv("DEVICE_URI");
    /* Only a raw job comes as a file, and only then are its copies still to be made. */
    bool is_raw = argc > ARG_FILE;
    int input = is_raw ? open(argv[ARG_FILE], O_RDONLY) : STDIN_FILENO;

    if (input < 0)
        return fail("the job's file cannot be read", strerror(errno));
    if (!leave_root())
        return fail("the backend cannot give up root",
                    "it needs the user lp and the group dialout");
    if (argc <= 2) {
        search_print(argc == 2 ? argv[1] : "");
        return CUPS_BACKEND_OK;
    }
    if (argc < ARG_FILE || !uri || !strchr(uri, ':')) {
        fputs("Usage: dotsnap-serial [ROOT | JOB-ID USER TITLE COPIES OPTIONS [FILE]]\n", stderr);
        return CUPS_BACKEND_FAILED;
    }
    sigaction(SIGPIPE, &(struct sigaction){.sa_handler = SIG_IGN}, NULL);
    /* A cupsd that is killed starts the job again when it is back. */
    prctl(PR_SET_PDEATHSIG, SIGTERM);
    return print(strchr(uri, ':') + 1, input, is_raw ? strtol(argv[ARG_COPIES], NULL, 10) : 1);
}
