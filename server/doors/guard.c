#include "server/doors/guard.h"

#include <arpa/inet.h>
#include <string.h>

#include "base/text.h"
#include "base/value.h"
#include "server/access.h"
#include "server/network.h"

char **guard_networks, **guard_origins;

typedef struct {
    int family;
    unsigned char bytes[16];
    unsigned bits;
} network;

static bool read_network(const char *text, network *n)
{
    g_auto(GStrv) parts = g_strsplit(text, "/", 2);
    guint64 bits = strchr(text, ':') ? 128 : 32;

    n->family = bits == 32 ? AF_INET : AF_INET6;
    if (!parts[0] || inet_pton(n->family, parts[0], n->bytes) != 1 ||
        (parts[1] && !g_ascii_string_to_unsigned(parts[1], 10, 0, bits, &bits, NULL)))
        return false;
    n->bits = (unsigned)bits;
    return true;
}

static bool is_in_network(const char *address, const char *text)
{
    network one = {0};
    network all = {0};

    if (!read_network(address, &one) || !read_network(text, &all) || one.family != all.family)
        return false;
    for (unsigned bit = 0; bit < all.bits; bit++)
        if ((one.bytes[bit / 8] ^ all.bytes[bit / 8]) & 0x80 >> bit % 8)
            return false;
    return true;
}

bool guard_read_network(const char *text, char **plain, ds_error *err)
{
    *plain = g_strstrip(g_strdup(text));
    if (!read_network(*plain, &(network){0}))
        return ds_fail(err, "bad-value",
                       "%s is no machine's address; write one like 192.168.1.20, or a whole "
                       "network like 192.168.1.0/24",
                       DS_QUOTED(text));
    return true;
}

/* People paste a page's whole address, of which a browser sends only the start. Any page can make
 * its Origin "null", so that is none. */
bool guard_read_origin(const char *text, char **origin, ds_error *err)
{
    g_autofree char *trimmed = g_strstrip(g_strdup(text));
    g_autoptr(GUri) uri = g_uri_parse(trimmed, G_URI_FLAGS_PARSE_RELAXED, NULL);
    g_autofree char *host =
        uri && g_uri_get_host(uri) ? g_hostname_to_ascii(g_uri_get_host(uri)) : NULL;

    if (!host || !g_regex_match_simple("^[a-z0-9_.:-]+\\z", host, 0, 0))
        return ds_fail(err, "bad-value",
                       "%s is no web page's address; write one like https://shop.example.com",
                       DS_QUOTED(text));

    const char *scheme = g_uri_get_scheme(uri);
    int port = g_uri_get_port(uri);
    bool is_usual = port == (strcmp(scheme, "https") == 0 ? 443 : 80);
    *origin =
        g_uri_join(G_URI_FLAGS_NONE, scheme, NULL, host, is_usual ? -1 : port, "", NULL, NULL);
    return true;
}

static bool is_listed(const char *value, char **flags, const door *d, const char *key,
                      bool (*matches)(const char *value, const char *entry))
{
    json_auto_t *settings = d ? door_settings_now(d) : NULL;
    const json_t *own = json_object_get(settings, key);

    for (; flags && *flags; flags++)
        if (matches(value, *flags))
            return true;
    for (size_t i = 0; i < json_array_size(own); i++)
        if (matches(value, json_string_value(json_array_get(own, i))))
            return true;
    return false;
}

bool guard_allows_address(const door *d, const char *address)
{
    return is_in_network(address, "127.0.0.0/8") || is_in_network(address, "::1") ||
           is_listed(address, guard_networks, d, "allow_from", is_in_network);
}

bool guard_admit_peer(door *d, const struct sockaddr_storage *peer, ds_error *err)
{
    g_autofree char *address = network_name(peer);

    if (guard_allows_address(d, address))
        return true;
    door_note_stranger(d, "allow_from", address);
    return ds_fail(err, "forbidden",
                   "the machine %s may not print here; allow it in dotsnap, under Other programs",
                   address);
}

bool guard_allows_origin(const door *d, const char *origin)
{
    return is_listed(origin, guard_origins, d, "allow_origins", ds_text_equal);
}

void guard_share_answer(exchange *x)
{
    exchange_set_header(x, "Access-Control-Allow-Origin", wire_text(x->headers, "origin"));
    exchange_set_header(x, "Cross-Origin-Resource-Policy", "cross-origin");
    exchange_set_header(x, "Vary", "Origin");
}

/* Programs know a printer by such names, and no site on the internet can have one. */
static bool is_local_name(const char *host)
{
    g_autofree char *name = network_host(host);

    return g_regex_match_simple("^[^.]*\\z|\\.(local|localhost|lan|internal|home\\.arpa)\\z", name,
                                G_REGEX_CASELESS, 0);
}

static bool admit_origin(door *d, exchange *x, const char *origin, ds_error *err)
{
    g_autofree char *plain = NULL;

    if (guard_allows_origin(d, origin)) {
        guard_share_answer(x);
        return true;
    }
    if (guard_read_origin(origin, &plain, err))
        door_note_stranger(d, "allow_origins", plain);
    return ds_fail(err, "forbidden",
                   "the web page %s may not print here; allow it in dotsnap, under Other programs",
                   DS_QUOTED(origin));
}

bool guard_admit_request(door *d, exchange *x, ds_error *err)
{
    const char *host = wire_text(x->headers, "host");
    const char *origin = wire_text(x->headers, "origin");
    const char *site = wire_text(x->headers, "sec-fetch-site");

    if (!guard_admit_peer(d, &x->peer, err))
        return false;
    if (host && !access_is_our_host(host) && !is_local_name(host)) {
        ds_error_set(
            err, DS_FAULT_INPUT, "forbidden", NULL,
            "the server does not answer to the name %s; start it with --host and that name",
            DS_QUOTED(host));
        door_note(d, &(door_event){x->address,
                                   .message = "A request was turned away, since it knew this "
                                              "computer by an unknown name. Use its address.",
                                   true});
        return false;
    }
    if (origin)
        return admit_origin(d, x, origin, err);
    /* A page's picture or link has no Origin. */
    if (site && strcmp(site, "none") != 0)
        return ds_fail(err, "forbidden", "the request comes from another site's page");
    return true;
}
