#include "server/client.h"

#include <poll.h>

static _Thread_local int own = -1;

int client_serve(int socket)
{
    int earlier = own;

    own = socket;
    return earlier;
}

bool client_leaves_within(int ms)
{
    return poll(&(struct pollfd){own, POLLRDHUP}, 1, ms) > 0;
}
