#include "server/client.h"

#include <poll.h>

static _Thread_local int own = -1;

void client_serve(int socket)
{
    own = socket;
}

bool client_leaves_within(int ms)
{
    return poll(&(struct pollfd){own, POLLRDHUP}, 1, ms) > 0;
}
