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

/* The devices that USB and Bluetooth make for a printer. */
#define PORT "/dev/((ttyACM|ttyUSB|rfcomm)[0-9]{1,3}|serial/by-id/[A-Za-z0-9_][A-Za-z0-9_.:,=@+-]*)"

bool address_to_uri(const char *address, char **uri, ds_error *err)
{
    g_autofree char *text = g_strstrip(g_strdup(address));
    char *colon = strrchr(text, ':');
    guint64 port = USUAL_PORT;
    g_autofree char *host = NULL;

    if (matches("^" PORT "\\z", text)) {
        *uri = g_strconcat("serial:", text, NULL);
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
           matches("^serial:" PORT "(\\?[a-z0-9=+&]{1,100})?\\z", uri);
}

bool address_is_two_way(const char *uri)
{
    return matches("(?i)^(socket|usb|serial|parallel):", uri);
}

bool address_check(const char *uri, const ds_model *model, ds_error *err)
{
    if (!model->language->lockstep || address_is_two_way(uri) ||
        matches("^file:/+(?!/|dev/(?!shm/))", uri))
        return true;
    ds_error_set(err, DS_FAULT_USAGE, "one-way-address", NULL,
                 "%s prints only while its answers are heard, and that kind of address carries "
                 "none; give the printer one like /dev/ttyACM0 or /dev/rfcomm0",
                 model->name);
    return false;
}

/* Unless it is told otherwise, CUPS leaves a terminal at the speed that it happens to have, and
 * lets it take the bytes 11 and 13 of an answer for flow control, which stops the job for good. */
char *address_for_model(const char *uri, const ds_model *model)
{
    static const char *const settings[][2] = {{"baud=", "115200"}, {"flow=", "none"}};
    GString *whole = g_string_new(uri);

    for (int i = 0; i < DS_COUNT(settings); i++)
        if (model->language->lockstep && ds_text_starts(uri, "serial:") &&
            !strstr(uri, settings[i][0]))
            g_string_append_printf(whole, "%c%s%s", strchr(whole->str, '?') ? '+' : '?',
                                   settings[i][0], settings[i][1]);
    return g_string_free(whole, FALSE);
}
