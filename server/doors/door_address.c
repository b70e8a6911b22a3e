#include "server/doors/door_address.h"

#include <errno.h>
#include <ifaddrs.h>
#include <net/if.h>
#include <netinet/in.h>
#include <string.h>
#include <unistd.h>

#include "base/value.h"
#include "server/network.h"

struct door_site door_site;

bool door_listen(door *d, int *listening, ds_error *err)
{
    struct sockaddr_storage address = {0};

    if (!network_read_address(wire_text(d->settings, "listen"), &address, err))
        return false;

    socklen_t size = network_address_size(&address);
    int own = socket(address.ss_family, SOCK_STREAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0);
    if (own < 0)
        return network_fail_to_listen(errno, false, err);
    setsockopt(own, SOL_SOCKET, SO_REUSEADDR, &(int){1}, sizeof(int));
    if (bind(own, (struct sockaddr *)&address, size) != 0 || listen(own, SOMAXCONN) != 0 ||
        getsockname(own, (struct sockaddr *)&address, &size) != 0) {
        network_fail_to_listen(errno, false, err);
        close(own);
        return false;
    }
    /* Both families have the port in the same place. */
    d->port = ntohs(((struct sockaddr_in *)&address)->sin_port);
    *listening = own;
    return true;
}

static void add(json_t *addresses, const char *host, int port, const char *before,
                const char *after)
{
    bool is_ipv6 = strchr(host, ':');

    json_array_append_new(addresses, json_sprintf("%s%s%s%s:%d%s", before, is_ipv6 ? "[" : "", host,
                                                  is_ipv6 ? "]" : "", port, after));
}

/* An address that serves only on its own cable would need a zone, which few programs take. */
static bool is_for_others(const struct ifaddrs *each, int family)
{
    return each->ifa_addr && each->ifa_addr->sa_family == family && each->ifa_flags & IFF_RUNNING &&
           !(each->ifa_flags & IFF_LOOPBACK) &&
           !(family == AF_INET6 &&
             IN6_IS_ADDR_LINKLOCAL(&((const struct sockaddr_in6 *)each->ifa_addr)->sin6_addr));
}

void door_add_addresses(json_t *addresses, const char *listen, int port, const char *before,
                        const char *after)
{
    struct sockaddr_storage address = {0};
    struct ifaddrs *all = NULL;
    ds_error ignored;

    if (!network_read_address(listen, &address, &ignored))
        return;

    g_autofree char *host = network_name(&address);
    if (!ds_value_is(host, "0.0.0.0|::")) {
        add(addresses, host, port, before, after);
        return;
    }
    getifaddrs(&all);
    for (const struct ifaddrs *each = all; each; each = each->ifa_next) {
        if (!is_for_others(each, address.ss_family))
            continue;

        g_autofree char *name = network_name((const void *)each->ifa_addr);
        add(addresses, name, port, before, after);
    }
    freeifaddrs(all);
    add(addresses, address.ss_family == AF_INET ? "127.0.0.1" : "::1", port, before, after);
}
