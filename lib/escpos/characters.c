#include "escpos/characters.h"

#include <errno.h>
#include <string.h>

#include "base/arith.h"

enum {
    KATAKANA = 1,
    CAPITALS = 31,
    JAPAN = 8,
    KOREA = 13,
    CHINA = 15,
    ARABIA = 17,
    LONGEST = 4,
    REPLACEMENT = 0xFFFD
};

/* No ESC t has this number, and any ends it. */
enum { PAGE_OF_NATIONAL_SET = 256 };

/* By Epson's numbers. Where iconv lacks a page, its nearest stands here, and the rest below. */
static const char *const pages[] = {
    [0] = "CP437",    [KATAKANA] = "CP932", [2] = "CP850",       [3] = "CP860",
    [4] = "CP863",    [5] = "CP865",        [11] = "CP851",      [12] = "CP850",
    [13] = "CP857",   [14] = "CP737",       [15] = "ISO-8859-7", [16] = "CP1252",
    [17] = "CP866",   [18] = "CP852",       [19] = "CP858",      [20] = "ASCII",
    [21] = "TIS-620", [26] = "TIS-620",     [30] = "TCVN",       [CAPITALS] = "TCVN",
    [33] = "CP775",   [34] = "CP855",       [35] = "CP861",      [36] = "CP862",
    [37] = "CP864",   [38] = "CP869",       [39] = "ISO-8859-2", [40] = "ISO-8859-15",
    [42] = "CP774",   [43] = "CP772",       [44] = "CP1125",     [45] = "CP1250",
    [46] = "CP1251",  [47] = "CP1253",      [48] = "CP1254",     [49] = "CP1255",
    [50] = "CP1256",  [51] = "CP1257",      [52] = "CP1258",     [53] = "RK1048"};

/* Where a printer's page differs from iconv's, from a byte on. */
static const struct {
    uint8_t page, first;
    const char *characters;
} differences[] = {
    {KATAKANA, 0x80, "▁▂▃▄▅▆▇█▏▎▍▌▋▊▉┼┴┬┤├▔─│▕┌┐└┘╭╮╰╯ "},
    {KATAKANA, 0xE0, "═╞╪╡◢◣◥◤♠♥♦♣●○╱╲╳円年月日時分秒〒市区町村人▒ "},
    {11, 0xB7, "ΜΝ"},
    {11, 0xF7, "¸"},
    {12, 0x86, "ĉ"},
    {12, 0x8F, "ĈÉċĊôöòûùİÖÜĝ£Ĝ×ĵáíóúñÑĞğĤĥ"},
    {12, 0xAC, "Ĵş"},
    {12, 0xB8, "Ş╣║╗╝Żż"},
    {12, 0xC6, "Ŝŝ"},
    {12, 0xE4, "ĠġµĦħÚÛÙŬŭ"},
    {12, 0xF2, "ℓŉ˘"},
    {12, 0xFA, "˙"},
    {13, 0xD5, "€"},
    {15, 0xAE, "®"},
    {15, 0xD2, "Ò"},
    {15, 0xFF, "ÿ"},
    {20, 0x80, "┌┐└┘│─├┤┴┬┼█←↑→↓๐๑๒๓๔๕๖๗๘๙ฃฅราไเ "},
    {20, 0xA1, "กขคฆงจฉชซฌญฎฏฐฑฒณดตถทธนบปผฝพฟภมยรฤลวศษสหฬอฮะฦาำเแโใไๆฯ"},
    {20, 0xD7,
     "\u0E38\u0E39\u0E34\u0E35\u0E36\u0E37\u0E4A\u0E4D\u0E47\u0E48\u0E49\u0E4A\u0E4B\u0E4C"},
    {21, 0x99, "┌┐└┘│├┤ "},
    {21, 0xDB, "─┴┬┼"},
    {26, 0xA0, " "},
    {26, 0xDE, "เ"},
    {26, 0xFC, "←↑→↓"},
    {39, 0x80, "░▒▓│┤┘┌█©╣║╗╝¢¥┐└┴┬├─┼▄▀╚╔╩╦╠═╬®"},
    {42, 0xE1, "β"},
    {42, 0xEF, "⋂"},
    {42, 0xFA, "˙"},
    {44, 0xFA, "÷±"}};

/* What each set has in place of the first one's characters. */
static const char *const national_sets[] = {
    "#$@[\\]^`{|}~", "#$à°ç§^`éùè¨",  "#$§ÄÖÜ^`äöüß", "£$@[\\]^`{|}~", "#$@ÆØÅ^`æøå~",
    "#¤ÉÄÖÅÜéäöåü",  "#$@°\\é^ùàòèì", "₧$@¡Ñ¿^`¨ñ}~", "#$@[¥]^`{|}~",  "#¤ÉÆØÅÜéæøåü",
    "#$ÉÆØÅÜéæøåü",  "#$á¡Ñ¿é`íñóú",  "#$á¡Ñ¿éüíñóú", "#$@[₩]^`{|}~",  "#$ŽŠĐĆČžšđćč",
    "#¥@[\\]^`{|}~", "₫$@[\\]^`{|}~"};

static uint32_t nth(const char *characters, long index)
{
    return g_utf8_get_char(g_utf8_offset_to_pointer(characters, index));
}

static uint32_t in_national_set(int set, uint8_t byte)
{
    const char *place = set && set < DS_COUNT(national_sets) ? strchr(*national_sets, byte) : NULL;

    if (set == ARABIA && byte == '%')
        return nth("٪", 0);
    return place ? nth(national_sets[set], place - *national_sets) : byte == 0x7F ? ' ' : byte;
}

static void close_converter(void *converter)
{
    if ((intptr_t)converter != -1)
        g_iconv_close(converter);
}

void ds_escpos_decoder_free(ds_escpos_decoder *decoder)
{
    g_clear_pointer(&decoder->converters, g_hash_table_destroy);
}

static GIConv converter_from(ds_escpos_decoder *decoder, const char *name)
{
    if (!decoder->converters)
        decoder->converters =
            g_hash_table_new_full(g_str_hash, g_str_equal, g_free, close_converter);
    if (!g_hash_table_contains(decoder->converters, name))
        g_hash_table_insert(decoder->converters, g_strdup(name), g_iconv_open("UTF-8", name));
    return g_hash_table_lookup(decoder->converters, name);
}

static ds_escpos_character convert(ds_escpos_decoder *decoder, const char *name,
                                   const uint8_t *bytes, size_t size)
{
    GIConv converter = name ? converter_from(decoder, name) : NULL;

    if (!name || (intptr_t)converter == -1)
        return (ds_escpos_character){REPLACEMENT, 1, .doubt = DS_ESCPOS_NO_PAGE};
    for (size_t length = 1; length <= MIN(size, LONGEST); length++) {
        char given[LONGEST];
        char text[16] = "";
        char *in = memcpy(given, bytes, length);
        char *out = text;
        size_t left = length;
        size_t room = sizeof text - 1;
        bool is_bad = g_iconv(converter, &in, &left, &out, &room) == (size_t)-1;
        bool is_part = is_bad && errno == EINVAL;

        /* Some hold a letter back, in case an accent follows. */
        g_iconv(converter, NULL, NULL, &out, &room);
        if (!is_bad && *text)
            return (ds_escpos_character){g_utf8_get_char(text), (int)length};
        if (!is_part)
            break;
    }
    return (ds_escpos_character){REPLACEMENT, 1, .doubt = DS_ESCPOS_NOT_IN_PAGE};
}

/* What the job says outranks encoding=, which a queue may have for its lists. */
static const char *name_of_page(const ds_escpos_decoder *decoder, int page)
{
    if (page == DS_ESCPOS_UNSET)
        return decoder->encoding ? decoder->encoding : *pages;
    return page < DS_COUNT(pages) && pages[page] ? pages[page] : decoder->encoding;
}

static ds_escpos_character in_page(ds_escpos_decoder *decoder, int page, const uint8_t *bytes,
                                   size_t size)
{
    for (int i = 0; i < DS_COUNT(differences); i++) {
        int at = *bytes - differences[i].first;

        if (differences[i].page == page && at >= 0 &&
            at < g_utf8_strlen(differences[i].characters, -1))
            return (ds_escpos_character){nth(differences[i].characters, at), 1};
    }

    ds_escpos_character found = convert(decoder, name_of_page(decoder, page), bytes, size);
    if (page == CAPITALS)
        found.code = g_unichar_toupper(found.code);
    return found;
}

/* A printer has one such set, by the country that it was sold in, and starts with it on. */
static bool takes_two_bytes(const ds_escpos_charset *c)
{
    if (c->is_shift_jis || c->two_bytes != DS_ESCPOS_UNSET)
        return c->is_shift_jis || c->two_bytes;
    if (c->national_set == KOREA || c->national_set == CHINA)
        return c->page == DS_ESCPOS_UNSET || c->page == PAGE_OF_NATIONAL_SET;
    return c->national_set == JAPAN && c->page == PAGE_OF_NATIONAL_SET;
}

static ds_escpos_character decode_two_bytes(ds_escpos_decoder *decoder, const ds_escpos_charset *c,
                                            const uint8_t *bytes, size_t size)
{
    const char *name = c->is_shift_jis            ? "CP932"
                       : c->national_set == JAPAN ? "EUC-JP"
                       : c->national_set == KOREA ? "CP949"
                       : c->national_set == CHINA ? "GB18030"
                                                  : decoder->encoding;
    ds_escpos_character found = convert(decoder, name ? name : "GB18030", bytes, size);

    if (!name)
        found.doubt = DS_ESCPOS_WHICH_CHINESE;
    return found;
}

void ds_escpos_follow_national_set(ds_escpos_decoder *decoder, ds_escpos_charset *charset,
                                   const uint8_t *bytes, size_t size)
{
    ds_escpos_charset trial = *charset;

    trial.page = PAGE_OF_NATIONAL_SET;
    if (charset->page != KATAKANA && charset->two_bytes == DS_ESCPOS_UNSET && !charset->is_utf8 &&
        !charset->is_shift_jis && takes_two_bytes(&trial) &&
        decode_two_bytes(decoder, &trial, bytes, size).size > 1)
        *charset = trial;
}

bool ds_escpos_is_stray_utf8(const ds_escpos_decoder *decoder, const ds_escpos_charset *charset,
                             const uint8_t *bytes, size_t size)
{
    return !decoder->encoding && !charset->is_utf8 && charset->page == DS_ESCPOS_UNSET &&
           !takes_two_bytes(charset) && g_utf8_validate_len((const char *)bytes, size, NULL) &&
           (size_t)g_utf8_strlen((const char *)bytes, (gssize)size) < size;
}

ds_escpos_character ds_escpos_decode(ds_escpos_decoder *decoder, const ds_escpos_charset *charset,
                                     const uint8_t *bytes, size_t size)
{
    bool is_jis = charset->two_bytes == 1 && charset->national_set == JAPAN &&
                  !charset->is_shift_jis && !charset->is_utf8;
    ds_escpos_character found;

    if (is_jis && size > 1 && bytes[0] > ' ')
        found = convert(decoder, "EUC-JP", (uint8_t[]){bytes[0] | 0x80, bytes[1] | 0x80}, 2);
    else if (*bytes < 0x80)
        return (ds_escpos_character){in_national_set(charset->national_set, *bytes), 1};
    else if (charset->is_utf8)
        found = convert(decoder, "UTF-8", bytes, size);
    else if (takes_two_bytes(charset))
        found = decode_two_bytes(decoder, charset, bytes, size);
    else
        found = in_page(decoder, charset->page, bytes, size);

    bool is_utf8 = g_unichar_to_utf8(found.code, NULL) == found.size &&
                   g_utf8_get_char_validated((const char *)bytes, found.size) == found.code;
    found.is_wide = is_utf8 ? g_unichar_iswide(found.code) : found.size > 1;
    return found;
}
