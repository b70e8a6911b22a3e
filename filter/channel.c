#include "filter/channel.h"

#include <cups/sidechannel.h>
#include <poll.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/file.h"
#include "base/text.h"
#include "filter/status.h"
#include "queue/address.h"

enum { BACK_CHANNEL = 3, SIDE_CHANNEL = 4, FIRST_LOOK_MS = 2 };

bool channel_is_two_way(void)
{
    const char *uri = getenv("DEVICE_URI");

    return uri && address_is_two_way(uri);
}

static bool has_unread_output(void)
{
    struct stat output;
    int unread = 0;

    if (fstat(STDOUT_FILENO, &output) != 0 || !S_ISFIFO(output.st_mode))
        return false;
    return ioctl(STDOUT_FILENO, FIONREAD, &unread) == 0 && unread > 0;
}

static bool has_side_channel(void)
{
    struct stat side;

    return fstat(SIDE_CHANNEL, &side) == 0 && S_ISSOCK(side.st_mode);
}

/* The socket backend takes this reason back once it has connected, but does not give it while it
 * tries. It answers on the side channel only when it is ready to begin. */
static void tell_of_connecting(void)
{
    enum { PATIENCE_S = 10 };
    const char *uri = getenv("DEVICE_URI");
    char is_connected = 1;

    if (!uri || !ds_text_starts(uri, "socket:") || !has_side_channel())
        return;

    cups_sc_status_t answer =
        cupsSideChannelDoRequest(CUPS_SC_CMD_GET_CONNECTED, &is_connected, &(int){1}, PATIENCE_S);
    if (answer == CUPS_SC_STATUS_OK && !is_connected)
        status_send("STATE", "+connecting-to-device");
}

static bool has_backend_ended(int ms)
{
    return poll(&(struct pollfd){.fd = STDOUT_FILENO}, 1, ms) > 0;
}

/* A printer that is unplugged may stay away for hours. */
bool channel_drain(ds_cancel cancel, ds_error *err)
{
    enum { LONGEST_LOOK_MS = 250 };
    cups_sc_command_t command = CUPS_SC_CMD_NONE;
    cups_sc_status_t status = CUPS_SC_STATUS_NONE;
    char data[256];

    for (int ms = FIRST_LOOK_MS; has_unread_output() && !ds_cancelled(cancel);
         ms = ds_min(2 * ms, LONGEST_LOOK_MS))
        if (has_backend_ended(ms))
            return ds_fail_system(err, "the backend has ended");
    if (!has_side_channel() || ds_cancelled(cancel) ||
        cupsSideChannelWrite(CUPS_SC_CMD_DRAIN_OUTPUT, CUPS_SC_STATUS_NONE, NULL, 0, 1) != 0)
        return true;
    while (command != CUPS_SC_CMD_DRAIN_OUTPUT && !ds_cancelled(cancel)) {
        struct pollfd ends[] = {{SIDE_CHANNEL, POLLIN}, {STDOUT_FILENO}};

        if (poll(ends, 2, LONGEST_LOOK_MS) <= 0)
            continue;
        if (ends[1].revents)
            return ds_fail_system(err, "the backend has ended");
        if (cupsSideChannelRead(&command, &status, data, &(int){sizeof data}, 1) != 0)
            break;
    }
    return true;
}

bool channel_open(ds_bytes bytes, ds_cancel cancel, ds_error *err)
{
    tell_of_connecting();
    return ds_file_write(STDOUT_FILENO, bytes.bytes, bytes.size, err) &&
           (bytes.size == 0 || channel_drain(cancel, err));
}

bool channel_is_lost(void)
{
    return has_backend_ended(0);
}

size_t channel_receive(uint8_t *bytes, size_t room, double seconds)
{
    int ms = ds_max(0, (int)(1000 * seconds));

    if (poll(&(struct pollfd){.fd = BACK_CHANNEL, .events = POLLIN}, 1, ms) <= 0)
        return 0;

    ssize_t size = cupsBackChannelRead((char *)bytes, room, 0);
    /* A backend that has gone leaves the channel ready and empty. */
    if (size <= 0)
        poll(NULL, 0, ms);
    return size > 0 ? (size_t)size : 0;
}
