#include "port/opening.h"

#include <glib.h>

#include "base/text.h"
#include "escpos/command.h"
#include "image/signature.h"
#include "printer/escpos.h"
#include "printer/languages.h"
#include "zpl/opening.h"

/* The languages that borrow ESC/POS's commands show themselves within TELLING_BYTES. */
enum { MOST_PADDING = 1 << 14, MOST_TEXT = 4096, TELLING_BYTES = 16 };

/* Padding, ENQ, TSPL's question, and PJL with the escape that opens it. */
#define PROBES "(?:[\\s\\x00\\x05\\x1A]|\\x1B!\\?|\\x1B%-12345X|@PJL[^\\r\\n\\x1B^~]*+)*+"

/* It is compiled when it is first needed. */
typedef struct {
    const char *text;
    GRegex *regex;
} pattern;

static ds_opening by_pattern(pattern *p, ds_opening opening, const uint8_t *bytes, size_t size)
{
    g_autoptr(GMatchInfo) match = NULL;

    if (size == 0)
        return DS_OPENS_UNSURELY;
    if (g_once_init_enter(&p->regex))
        g_once_init_leave(
            &p->regex,
            g_regex_new(p->text, G_REGEX_RAW | G_REGEX_ANCHORED | G_REGEX_DOTALL, 0, NULL));
    if (g_regex_match_full(p->regex, (const char *)bytes, (gssize)MIN(size, MOST_TEXT), 0,
                           G_REGEX_MATCH_PARTIAL_SOFT, &match, NULL))
        return opening;
    return g_match_info_is_partial_match(match) && size < MOST_TEXT ? DS_OPENS_UNSURELY
                                                                    : DS_OPENS_FILE;
}

static bool opens_with(pattern *p, const uint8_t *bytes, size_t size)
{
    return by_pattern(p, DS_OPENS_ZPL, bytes, size) == DS_OPENS_ZPL;
}

ds_opening ds_web_opening(const uint8_t *bytes, size_t size)
{
    /* Before any other method, a browser asks with OPTIONS. */
    static pattern request = {"(GET|HEAD|POST|PUT|PATCH|DELETE|OPTIONS) [/*]"};
    static pattern others = {"\\x16\\x03|([\\x00-\\x05].)?[\\x00\\x01]...\\x21\\x12\\xA4\\x42"};
    ds_opening http = by_pattern(&request, DS_OPENS_HTTP, bytes, size);

    return http != DS_OPENS_FILE ? http : by_pattern(&others, DS_OPENS_OTHER_WEB, bytes, size);
}

bool ds_is_probe(const uint8_t *bytes, size_t size)
{
    static pattern probes = {PROBES "\\z"};

    return size < MOST_TEXT && opens_with(&probes, bytes, size);
}

/* Prose may open with ^ or ~ too, so few commands count in small letters. */
static ds_opening zpl_opening(const uint8_t *bytes, size_t size)
{
    static pattern zpl = {"(\\xEF\\xBB\\xBF)?" PROBES
                          "(\\x10?CT~~|! U1 (getvar|setvar|do) |\\{\\}\\{|"
                          "(\\$\\{|\\x02\\s*)?([~^][A-Z][A-Z0-9@]|(?i)\\^xa|~(h[isq]|d[gy]|ja)))"};

    return by_pattern(&zpl, DS_OPENS_ZPL, bytes, size);
}

static ds_opening zpl_after_words(const uint8_t *bytes, size_t size, bool all)
{
    ds_zpl_prospect prospect = ds_zpl_after_words(bytes, size, all);

    return prospect == DS_ZPL_FOLLOWS      ? DS_OPENS_ZPL
           : prospect == DS_ZPL_MAY_FOLLOW ? DS_OPENS_UNSURELY
                                           : DS_OPENS_FILE;
}

/* `start` is where the first command is. */
static ds_opening by_commands(const uint8_t *bytes, size_t size, size_t start, bool all)
{
    size_t end = MIN(size, start + TELLING_BYTES);
    ds_escpos_command command;

    for (size_t at = start; ds_escpos_frame(bytes + at, end - at, &command); at += command.size) {
        /* Brother's commands all start as that cut does. */
        bool is_cut = command.class == DS_ESCPOS_CUT && command.code != DS_ESCPOS_CODE(DS_ESC, 'i');

        if (command.class == DS_ESCPOS_QUESTION || command.class == DS_ESCPOS_DRAWER || is_cut) {
            const ds_language *language = ds_language_detect(bytes, at + command.size);

            return !language || language == &ds_escpos ? DS_OPENS_ESCPOS : DS_OPENS_FILE;
        }
    }
    if (end < start + TELLING_BYTES && !all)
        return DS_OPENS_UNSURELY;
    return ds_language_detect(bytes + start, end - start) == &ds_escpos ? DS_OPENS_ESCPOS
                                                                        : DS_OPENS_FILE;
}

/* A till may pad, or send words, before its first command. */
static ds_opening escpos_opening(const uint8_t *bytes, size_t size, bool all)
{
    size_t padding = 0;

    while (padding < MIN(size, MOST_PADDING) && bytes[padding] == 0)
        padding++;
    if (padding == MOST_PADDING || (all && padding == size))
        return DS_OPENS_ESCPOS;

    size_t at = padding;
    while (at < MIN(size, padding + MOST_TEXT) && (bytes[at] >= ' ' || ds_is_space(bytes[at])))
        at++;
    if (at == size && at < padding + MOST_TEXT)
        return DS_OPENS_UNSURELY;
    if (at == padding + MOST_TEXT || !bytes[at] || !strchr("\x10\x1B\x1C\x1D", bytes[at]) ||
        bytes[0] == '%' || ds_picture_opens(bytes, at) || ds_raster_opens(bytes, at) ||
        ds_language_detect(bytes, at))
        return DS_OPENS_FILE;
    return by_commands(bytes, size, at, all);
}

/* It goes by looks alone, since the server must not parse a file. */
bool ds_is_plain_text(const uint8_t *bytes, size_t size)
{
    enum { MOST_BYTES = 60000 };
    static pattern other_kinds = {
        "(\\xEF\\xBB\\xBF)?\\s*(%[!P]|\\{|\\[\\s*\\{|<[?!a-z]|#CUPS-COMMAND|"
        "(.*\\n)?[ \\t]*\\[[a-z]+[ \\]]|"             /* markup */
        "[^\\n\\d]*\\w[,;][^\\n\\d ][^\\n\\d]*\\n)"}; /* a table's headings */

    if (size == 0 || size > MOST_BYTES)
        return false;
    for (size_t i = 0; i < size; i++)
        if (bytes[i] < ' ' && !ds_is_space(bytes[i]))
            return false;
    return !opens_with(&other_kinds, bytes, size) && !ds_language_detect(bytes, size);
}

ds_opening ds_opening_of(const uint8_t *bytes, size_t size, bool all)
{
    ds_opening opening = ds_web_opening(bytes, size);

    if (opening == DS_OPENS_FILE || (all && !opening))
        opening = zpl_opening(bytes, size);
    if (opening == DS_OPENS_FILE || (all && !opening))
        opening = zpl_after_words(bytes, size, all);
    if (opening == DS_OPENS_FILE)
        opening = escpos_opening(bytes, size, all);
    return all && !opening ? DS_OPENS_FILE : opening;
}
