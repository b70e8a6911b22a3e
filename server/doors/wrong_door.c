#include "server/doors/wrong_door.h"

#include <string.h>

#include "base/arith.h"
#include "base/text.h"

/* The choices are named as the app names them. */
#define CHOOSE(offer) " Remove this, and choose “" offer "” instead."

static const struct {
    const char *pattern, *kind, *words;
} protocols[] = {
    {"/cgi-bin/epos/", "epos",
     "A till sent ePOS-Print, which is not taken here." CHOOSE("An Epson ePOS printer")},
    {"^/(available|default|config|write|read|convert)$", "browser-print",
     "A page asked for Browser Print, which does not answer here." CHOOSE("Zebra Browser Print")},
    {"^/pstprnt$", "raw",
     "A program posted a label as to a Zebra, which is not taken here." CHOOSE(
         "A printer on the network")},
};

void wrong_door_note_request(door *d, const char *from, const char *method, const char *path)
{
    g_autofree char *request = g_strconcat(method, " ", path, NULL);
    g_autofree char *unknown = g_strdup_printf(
        "The web request %s came, which nothing here answers. See what the other program expects "
        "to print to, and choose that instead.",
        DS_QUOTED(request));
    const char *words = unknown;

    /* A browser asks for this by itself. */
    if (strcmp(path, "/favicon.ico") == 0)
        return;
    for (int i = 0; i < DS_COUNT(protocols); i++)
        if (strcmp(d->kind->name, protocols[i].kind) != 0 &&
            g_regex_match_simple(protocols[i].pattern, path, 0, 0))
            words = protocols[i].words;
    door_note(d, &(door_event){from, .message = words, .is_refusal = true});
}

void wrong_door_note_connection(door *d, const char *from, wrong_connection what)
{
    static const char *const words[] = {
        [WRONG_DOOR_NOT_HTTP] =
            "A program sent a printer's own data, such as ZPL or ESC/POS, which "
            "is not taken here." CHOOSE("A printer on the network"),
        [WRONG_DOOR_SECURE] = "A program asked for a secure connection (https). Turn that on "
                              "under Change and More.",
        [WRONG_DOOR_PLAIN] = "A program came without a secure connection (https). Turn that on in "
                             "the program, or off here under Change and More."};

    door_note(d, &(door_event){from, .message = words[what], .is_refusal = true});
}
