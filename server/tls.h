/* tls.h - when the server speaks TLS, and the certificate that it makes for itself. */
#ifndef DS_SERVER_TLS_H
#define DS_SERVER_TLS_H

#include <netinet/in.h>
#include <stdbool.h>

#include "base/error.h"

static inline bool tls_is_loopback(const struct sockaddr_storage *address)
{
    if (address->ss_family == AF_INET6)
        return IN6_IS_ADDR_LOOPBACK(&((const struct sockaddr_in6 *)address)->sin6_addr);
    return ntohl(((const struct sockaddr_in *)address)->sin_addr.s_addr) >> 24 == IN_LOOPBACKNET;
}

static inline bool tls_is_due(const struct sockaddr_storage *address, bool wants_tls,
                              bool wants_plain_http)
{
    return wants_tls || !(tls_is_loopback(address) || wants_plain_http);
}

/* Gives PEM texts, to be freed. They are kept in the folder, so that a browser which has accepted
 * the certificate goes on doing so, until it nears its end or lacks one of the `hosts`. */
bool tls_own_certificate(const char *folder, char **hosts, char **certificate, char **key,
                         ds_error *err);

/* Its SHA-256 in hexadecimal, to be freed. */
char *tls_fingerprint(const char *certificate);

#endif
