#include "queue/address.h"

#include <glib.h>
#include <string.h>

#include "base/text.h"

enum { USUAL_PORT = 9100 };

static bool matches(const char *pattern, const char *text)
{
    return g_regex_match_simple(pattern, text, G_REGEX_RAW, 0);
}

/* A printer's settings label pads the numbers with zeros, which the resolver takes for octal. */
static char *plain_numbers(const char *host)
{
    g_auto(GStrv) parts = g_strsplit(host, ".", -1);
    guint64 n[4];

    if (g_strv_length(parts) != G_N_ELEMENTS(n))
        return NULL;
    for (size_t i = 0; i < G_N_ELEMENTS(n); i++)
        if (!g_ascii_string_to_unsigned(parts[i], 10, 0, 255, &n[i], NULL))
            return NULL;
    return g_strdup_printf("%d.%d.%d.%d", (int)n[0], (int)n[1], (int)n[2], (int)n[3]);
}

static char *plain_host(const char *host)
{
    if (matches("^[0-9.]*\\z", host))
        return plain_numbers(host);
    return matches("^([A-Za-z0-9][A-Za-z0-9._-]{0,252}|\\[[0-9A-Fa-f:.]{2,45}\\])\\z", host)
               ? g_strdup(host)
               : NULL;
}

#define OWN_SERIAL "dotsnap-serial:"

/* The devices that USB and Bluetooth make for a printer. */
#define PORT "/dev/((ttyACM|ttyUSB|rfcomm)[0-9]{1,3}|serial/by-id/[A-Za-z0-9_][A-Za-z0-9_.:,=@+-]*)"

bool address_to_uri(const char *address, char **uri, ds_error *err)
{
    g_autofree char *text = g_strstrip(g_strdup(address));
    char *colon = strrchr(text, ':');
    guint64 port = USUAL_PORT;
    g_autofree char *host = NULL;

    if (matches("^" PORT "\\z", text)) {
        /* Any other may be an adapter for a real line, whose speed only CUPS's backend is told. */
        *uri = g_strconcat(matches("^/dev/(ttyACM|rfcomm)", text) ? OWN_SERIAL : "serial:", text,
                           NULL);
        return true;
    }
    if (matches("^[A-Za-z][A-Za-z0-9+.-]*:/", text)) {
        *uri = g_steal_pointer(&text);
        return true;
    }
    if (colon && g_hostname_is_ip_address(text)) {
        host = g_strdup_printf("[%s]", text);
    } else {
        if (colon && g_ascii_string_to_unsigned(colon + 1, 10, 1, 65535, &port, NULL))
            *colon = '\0';
        host = plain_host(text);
    }
    if (!host)
        return ds_fail_usage(err,
                             "%s is no printer's address; a network printer has one like "
                             "192.168.1.50, which it prints on its settings label, and a serial "
                             "one is like /dev/ttyACM0",
                             DS_QUOTED(address));
    *uri = g_strdup_printf("socket://%s:%d", host, (int)port);
    return true;
}

bool address_is_of_printer(const char *uri)
{
    return matches("^(socket|usb|lpd|ipps?|dnssd)://[!-~]{1,900}\\z", uri) ||
           matches("^" OWN_SERIAL PORT "\\z", uri) ||
           matches("^serial:" PORT "(\\?[a-z0-9=+&]{1,100})?\\z", uri);
}

bool address_is_of_port(const char *uri)
{
    return matches("^(dotsnap-)?serial:", uri);
}

bool address_is_two_way(const char *uri)
{
    return matches("(?i)^(socket|usb|(dotsnap-)?serial|parallel):", uri);
}

/* CUPS's serial backend changes some bytes of an answer, and takes others for flow control. */
static bool spoils_answers(const char *uri, const ds_model *model)
{
    return model->language->lockstep && ds_text_starts(uri, "serial:");
}

bool address_check(const char *uri, const ds_model *model, ds_error *err)
{
    if (!model->language->lockstep || (address_is_two_way(uri) && !spoils_answers(uri, model)) ||
        matches("^file:/+(?!/|dev/(?!shm/))", uri))
        return true;
    ds_error_set(err, DS_FAULT_USAGE, "one-way-address", NULL,
                 "%s prints only while its answers are heard, and that kind of address loses "
                 "them; give the printer one like " OWN_SERIAL "/dev/ttyACM0 or " OWN_SERIAL
                 "/dev/rfcomm0",
                 model->name);
    return false;
}

char *address_for_model(const char *uri, const ds_model *model)
{
    if (!spoils_answers(uri, model))
        return g_strdup(uri);

    const char *path = strchr(uri, ':') + 1;
    return g_strdup_printf(OWN_SERIAL "%.*s", (int)strcspn(path, "?"), path);
}
