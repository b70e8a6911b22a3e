#include "zpl/opening.h"

#include <glib.h>

enum { MOST_BYTES = 4096 };

/* Zeros and escapes belong to other kinds of file, and so do PDF's and PostScript's first bytes. */
#define WORDS "\\x00*+(?!%[!P])(?:[^\\x00\\x10\\x1B-\\x1D]*?(?:[\\r\\n]" SIGNS "|[\\w>])|" SIGNS ")"
#define SIGNS "[^\\w\\r\\n,~^<\\x00\\x10\\x1B-\\x1D]*+"
#define START WORDS "\\^XA\\s*[~^](?!XZ)[A-Z]"
#define FORMAT START ".*?\\^XZ" SIGNS
#define AFTER "[\\r\\n~^<\\x00\\x1B]"

ds_zpl_prospect ds_zpl_after_words(const uint8_t *bytes, size_t size, bool all)
{
    bool is_long = size >= MOST_BYTES;
    /* A format with a picture may well end beyond the bytes that are looked at. */
    const char *pattern = is_long ? FORMAT AFTER "|" START "(?!.*\\^XZ.{8})"
                          : all   ? FORMAT "(?:" AFTER "|\\z)"
                                  : FORMAT AFTER;
    g_autoptr(GRegex) regex = g_regex_new(
        pattern, G_REGEX_RAW | G_REGEX_ANCHORED | G_REGEX_DOTALL | G_REGEX_CASELESS, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;

    if (g_regex_match_full(regex, (const char *)bytes, (gssize)MIN(size, MOST_BYTES), 0,
                           G_REGEX_MATCH_PARTIAL_SOFT, &match, NULL))
        return DS_ZPL_FOLLOWS;
    return g_match_info_is_partial_match(match) && !all && !is_long ? DS_ZPL_MAY_FOLLOW
                                                                    : DS_NO_ZPL_FOLLOWS;
}
