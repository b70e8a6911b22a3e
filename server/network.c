#include "server/network.h"

#include <glib.h>
#include <netdb.h>
#include <netinet/in.h>
#include <string.h>

#include "base/text.h"

bool network_read_address(const char *text, struct sockaddr_storage *address, ds_error *err)
{
    g_auto(GStrv) parts =
        g_regex_split_simple("^\\[?([0-9A-Fa-f.:]+?)\\]?:([0-9]{1,5})\\z", text, 0, 0);
    struct addrinfo hints = {.ai_flags = AI_NUMERICHOST | AI_NUMERICSERV,
                             .ai_socktype = SOCK_STREAM};
    struct addrinfo *found = NULL;

    if (g_strv_length(parts) < 3 || g_ascii_strtoull(parts[2], NULL, 10) > 65535 ||
        getaddrinfo(parts[1], parts[2], &hints, &found) != 0)
        return ds_fail_usage(err, "%s is no address and port; write them as 127.0.0.1:8631",
                             DS_QUOTED(text));
    memcpy(address, found->ai_addr, found->ai_addrlen);
    freeaddrinfo(found);
    return true;
}

char *network_host(const char *text)
{
    return text[0] == '[' ? g_strndup(text + 1, strcspn(text + 1, "]"))
                          : g_strndup(text, strcspn(text, ":"));
}

char *network_name(const struct sockaddr_storage *address)
{
    char name[NI_MAXHOST] = "";

    getnameinfo((const struct sockaddr *)address, network_address_size(address), name, sizeof name,
                NULL, 0, NI_NUMERICHOST);

    bool is_mapped = g_str_has_prefix(name, "::ffff:") && strchr(name, '.');
    const char *start = name + (is_mapped ? strlen("::ffff:") : 0);
    return g_strndup(start, strcspn(start, "%"));
}

socklen_t network_address_size(const struct sockaddr_storage *address)
{
    return address->ss_family == AF_INET ? sizeof(struct sockaddr_in) : sizeof(struct sockaddr_in6);
}

bool network_fail_to_listen(int number, bool has_tls, ds_error *err)
{
    return ds_fail_system(err, "cannot listen there: %s; see that the address is free%s",
                          number ? g_strerror(number) : "it was refused",
                          has_tls ? ", and that the certificate and its key are PEM" : "");
}
