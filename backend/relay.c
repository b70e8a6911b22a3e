#include "backend/relay.h"

#include <cups/sidechannel.h>
#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <termios.h>
#include <unistd.h>

enum { BLOCK_BYTES = 4096, STUCK_MS = 2000 };
enum { INPUT, PORT, SIDE, ENDS };

static volatile sig_atomic_t is_cancelled;

static void note_cancel(int signal_number)
{
    is_cancelled = signal_number;
}

void relay_outlast_cancel(void)
{
    sigaction(SIGTERM, &(struct sigaction){.sa_handler = note_cancel}, NULL);
}

static bool is_passing(ssize_t result)
{
    return result < 0 && (errno == EAGAIN || errno == EINTR);
}

/* What no filter reads is dropped. */
static bool pass_answer(int port)
{
    char bytes[BLOCK_BYTES];
    ssize_t size = read(port, bytes, sizeof bytes);

    if (size > 0)
        cupsBackChannelWrite(bytes, (size_t)size, 0);
    return size > 0 || is_passing(size);
}

static bool answer_filter(int port)
{
    cups_sc_command_t command = CUPS_SC_CMD_NONE;
    cups_sc_status_t status = CUPS_SC_STATUS_NONE;
    char data[BLOCK_BYTES];

    if (cupsSideChannelRead(&command, &status, data, &(int){sizeof data}, 1) != 0)
        return false;
    status = command != CUPS_SC_CMD_DRAIN_OUTPUT ? CUPS_SC_STATUS_NOT_IMPLEMENTED
             : tcdrain(port) == 0                ? CUPS_SC_STATUS_OK
                                                 : CUPS_SC_STATUS_IO_ERROR;
    return cupsSideChannelWrite(command, status, NULL, 0, 1) == 0;
}

bool relay_run(int input, int port)
{
    char block[BLOCK_BYTES];
    ssize_t size = 0;
    ssize_t sent = 0;

    for (int side = CUPS_SC_FD;;) {
        /* The filter's request waits for all that it wrote before. */
        bool is_writing = sent < size;
        struct pollfd ends[ENDS] = {[INPUT] = {is_writing ? -1 : input, POLLIN},
                                    [PORT] = {port, is_writing ? POLLIN | POLLOUT : POLLIN},
                                    [SIDE] = {is_writing ? -1 : side, POLLIN}};

        if (poll(ends, ENDS, STUCK_MS) == 0 && is_writing && is_cancelled)
            return tcflush(port, TCOFLUSH) == 0;
        if (ends[INPUT].revents) {
            sent = 0;
            size = read(input, block, sizeof block);
            if (size <= 0 && !is_passing(size))
                return tcdrain(port) == 0 || is_cancelled;
        } else if (ends[SIDE].revents && !answer_filter(port)) {
            side = -1;
        }
        if (ends[PORT].revents & ~POLLOUT && !pass_answer(port))
            return false;
        if (ends[PORT].revents & POLLOUT) {
            ssize_t more = write(port, block + sent, (size_t)(size - sent));

            if (more < 0 && !is_passing(more))
                return false;
            sent += more > 0 ? more : 0;
        }
    }
}
