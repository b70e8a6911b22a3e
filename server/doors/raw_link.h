/* raw_link.h - one connection to a raw port, from its first byte to its close. */
#ifndef DS_SERVER_DOORS_RAW_LINK_H
#define DS_SERVER_DOORS_RAW_LINK_H

#include "server/doors/door.h"

typedef struct {
    door *door;
    int socket; /* it does not block */
    const char *from;

    /* Waits for the sender, as poll does for `events`. If it `has_caught_up`, all that came before
     * has been seen to. */
    bool (*wait)(void *context, short events, int ms, bool has_caught_up);
    bool (*is_crowded)(void *context);
    void *context;
} raw_link;

/* Leaves the socket open. */
void raw_link_serve(const raw_link *link);

#endif
