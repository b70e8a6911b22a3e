#include "zpl/characters.h"

#include <glib.h>
#include <string.h>

#include "base/arith.h"
#include "base/text.h"

enum { PLAIN_850 = 13, EURO_BYTE = 21 };

/* Sets 0 to 12 are code page 850 with other characters in these places. */
static const char national_places[] = "#@[\\]^`{|}~";
static const char *const national[PLAIN_850] = {
    "#@[¢]^`{|}~", "#@⅓¢⅔^`¼½¾~", "£@[¢]^`{|}~", "ƒ§[Ĳ]^`{ĳ}~", "#@ÆØÅ^`æøå~",
    "ÜÉÄÖÅÜéäöåü", "#§ÄÖÜ^`äöüß", "£à[ç]^`é|ùè", "#àâçêîôéùèû", "£§[çé^ùàòèì",
    "#§¡Ñ¿^`{ñç~", "£ÉÄÖÜ^äëïöü", "#@[¥]^`{|}~"};

static const char *encoding_of(int number)
{
    static const char *const names[] = {
        [15] = "CP932",  [16] = "EUC-JP",   [17] = "UTF-16BE", [26] = "GB18030", [27] = "CP1252",
        [28] = "UTF-8",  [29] = "UTF-16BE", [30] = "UTF-16LE", [31] = "CP1250",  [33] = "CP1251",
        [34] = "CP1253", [35] = "CP1254",   [36] = "CP1255"};

    if (number <= PLAIN_850)
        return "CP850";
    return number < DS_COUNT(names) ? names[number] : NULL;
}

bool ds_zpl_charset_is_known(int number)
{
    return encoding_of(number) != NULL;
}

static bool is_ascii(const char *bytes, int size)
{
    for (int i = 0; i < size; i++)
        if (bytes[i] & 0x80)
            return false;
    return true;
}

/* Soft hyphens come along with pasted addresses. In a code page of single bytes, the soft hyphen
 * is a short hyphen. */
static bool is_invisible(int number, gunichar c)
{
    return c == 0xFEFF || (c == 0xAD && number >= 28 && number <= 30);
}

static void add_character(int number, gunichar c, ds_buffer *text)
{
    const char *place =
        number < PLAIN_850 && c && c < 0x80 ? strchr(national_places, (int)c) : NULL;
    char bytes[6];

    if (place)
        c = g_utf8_get_char(g_utf8_offset_to_pointer(national[number], place - national_places));
    if (c == EURO_BYTE && number <= PLAIN_850)
        c = 0x20AC;
    if (c == '\t')
        c = ' ';
    if (!g_unichar_iscntrl(c) && !is_invisible(number, c))
        ds_buffer_add(text, bytes, (size_t)g_unichar_to_utf8(c, bytes));
}

/* Converts as far as the bytes are valid, and gives how many were. */
static gsize add_valid(int number, const char *bytes, gsize size, ds_buffer *text)
{
    const char *encoding = encoding_of(number);
    gsize used = size;
    gsize length = size;
    char *converted = NULL;

    if (!is_ascii(bytes, (int)size) || ds_text_starts(encoding, "UTF-16")) {
        converted = g_convert(bytes, (gssize)size, "UTF-8", encoding, &used, &length, NULL);
        if (!converted && used > 0)
            converted = g_convert(bytes, (gssize)used, "UTF-8", encoding, &used, &length, NULL);
        if (!converted)
            return 0;
        bytes = converted;
    }
    for (const char *at = bytes; at < bytes + length; at = g_utf8_next_char(at))
        add_character(number, g_utf8_get_char(at), text);
    g_free(converted);
    return used;
}

void ds_zpl_decode(const ds_zpl_charset *charset, const char *bytes, int size, ds_buffer *text,
                   const ds_report *report)
{
    int number = charset->number;
    char *mapped = g_malloc0((gsize)size + 1);
    size_t start = text->size;
    bool is_damaged = false;

    for (int i = 0; i < size; i++) {
        uint8_t other = charset->shown_as[(uint8_t)bytes[i]];

        mapped[i] = (char)(other && number <= PLAIN_850 ? other : bytes[i]);
    }
    for (gsize at = 0; at < (gsize)size; at++) {
        at += add_valid(number, mapped + at, (gsize)size - at, text);
        if (at < (gsize)size)
            ds_buffer_add_byte(text, '?');
        is_damaged |= at < (gsize)size;
    }
    g_free(mapped);

    /* Letters are set one by one, so an accent must first join its letter. */
    g_autofree char *composed = ds_text_composed(ds_buffer_text(text) + start);
    if (composed) {
        ds_buffer_truncate(text, start);
        ds_buffer_add_text(text, composed);
    }
    if (is_damaged)
        ds_warn(report, "zpl-characters",
                "%s has bytes that are not %s, which print as question marks; correct its ^CI",
                DS_QUOTED(ds_buffer_text(text)), encoding_of(number));
    else if (number != 28 && !is_ascii(bytes, size) && g_utf8_validate(bytes, size, NULL))
        ds_warn(report, "zpl-characters",
                "%s looks like UTF-8, but prints as %s, as on a Zebra; put ^CI28 before it",
                DS_QUOTED(bytes), encoding_of(number));
}
