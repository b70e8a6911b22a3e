#include "escpos/command.h"

#include <stdio.h>
#include <string.h>

#include "base/arith.h"
#include "printer/language.h"

enum { DC2 = 0x12, MOST_TABS = 32, MOST_BARCODE_BYTES = 255 };

/* Bytes that have not come yet read as 0, which makes every length the least that it can be. */
typedef struct {
    const uint8_t *bytes;
    size_t size;
} view;

static uint64_t number(view v, uint64_t at, int count)
{
    uint64_t value = 0;

    for (int i = count - 1; i >= 0; i--)
        value = value << 8 | (at + (uint64_t)i < v.size ? v.bytes[at + (uint64_t)i] : 0);
    return value;
}

static int byte(view v, uint64_t at)
{
    return (int)number(v, at, 1);
}

static uint64_t up_to_zero(view v, uint64_t start, uint64_t most)
{
    uint64_t at = start;

    while (at < start + most && byte(v, at))
        at++;
    return at + !byte(v, at);
}

static uint64_t function_size(view v)
{
    return 5 + number(v, 3, 2);
}

static uint64_t long_function_size(view v)
{
    return 7 + number(v, 3, 4);
}

static uint64_t status_size(view v)
{
    return byte(v, 2) == 7 || byte(v, 2) == 8 || byte(v, 2) == 18 ? 4 : 3;
}

static uint64_t real_time_size(view v)
{
    static const uint8_t sizes[] = {[1] = 2, [2] = 2, [3] = 5, [7] = 1, [8] = 7};

    return 3U + (byte(v, 2) < DS_COUNT(sizes) ? sizes[byte(v, 2)] : 0U);
}

static uint64_t characters_size(view v)
{
    uint64_t at = 5;

    for (int code = byte(v, 3); code <= byte(v, 4) && at <= v.size; code++)
        at += 1 + number(v, at, 1) * number(v, 2, 1);
    return at;
}

static uint64_t stripe_size(view v)
{
    return 5 + number(v, 3, 2) * (byte(v, 2) & 32 ? 3 : 1);
}

static uint64_t tabs_size(view v)
{
    return up_to_zero(v, 2, MOST_TABS);
}

/* ESC Z and GS k 97, the QR codes of other makers. */
static uint64_t other_qr_size(view v)
{
    return 7 + number(v, 5, 2);
}

static uint64_t memory_size(view v)
{
    return 10 + (byte(v, 2) == '1' ? number(v, 8, 2) : 0);
}

static uint64_t logos_size(view v)
{
    uint64_t at = 3;

    for (int left = byte(v, 2); left > 0 && at <= v.size; left--)
        at += 4 + 8 * number(v, at, 2) * number(v, at + 2, 2);
    return at;
}

static uint64_t download_size(view v)
{
    return 4 + 8 * number(v, 2, 1) * number(v, 3, 1);
}

/* A Windows bitmap states its own size. */
static uint64_t bmp_size(view v)
{
    return number(v, 11, 4) < 6 ? 15 : 9 + number(v, 11, 4);
}

static uint64_t raster_size(view v)
{
    return 8 + number(v, 4, 2) * number(v, 6, 2);
}

static uint64_t cut_size(view v)
{
    return byte(v, 2) >= 'A' ? 4 : 3;
}

static uint64_t barcode_size(view v)
{
    if (byte(v, 2) == 'a')
        return other_qr_size(v);
    return byte(v, 2) >= 'A' ? 4 + number(v, 3, 1) : up_to_zero(v, 3, MOST_BARCODE_BYTES);
}

/* Each row is the commands of one prefix that have the same class and size. */
static const struct {
    uint8_t prefix;
    const char *letters;
    ds_escpos_class class;
    uint8_t size;
    uint64_t (*measure)(view v);
} shapes[] = {
    {DS_ESC, "2<@LS", DS_ESCPOS_SETS, 2},
    {DS_ESC, " !%+-349=?ACEGMRTUVart{", DS_ESCPOS_SETS, 3},
    {DS_ESC, "$8\\cf", DS_ESCPOS_SETS, 4},
    {DS_ESC, "7", DS_ESCPOS_SETS, 5},
    {DS_ESC, "W", DS_ESCPOS_SETS, 10},
    {DS_ESC, "&", DS_ESCPOS_SETS, 0, characters_size},
    {DS_ESC, "(", DS_ESCPOS_SETS, 0, function_size},
    {DS_ESC, "D", DS_ESCPOS_SETS, 0, tabs_size},
    {DS_ESC, "\f", DS_ESCPOS_PRINTS, 2},
    {DS_ESC, "*", DS_ESCPOS_PRINTS, 0, stripe_size},
    {DS_ESC, "Z", DS_ESCPOS_PRINTS, 0, other_qr_size},
    {DS_ESC, "JKde", DS_ESCPOS_FEEDS, 3},
    {DS_ESC, "im", DS_ESCPOS_CUT, 2},
    {DS_ESC, "p", DS_ESCPOS_DRAWER, 5},
    {DS_ESC, "B", DS_ESCPOS_BUZZER, 4},
    {DS_ESC, "v", DS_ESCPOS_QUESTION, 2},
    {DS_ESC, "u", DS_ESCPOS_QUESTION, 3},

    {DS_GS, ":", DS_ESCPOS_SETS, 2},
    {DS_GS, "!BEHTZbfhw|", DS_ESCPOS_SETS, 3},
    {DS_GS, "$LPW\\", DS_ESCPOS_SETS, 4},
    {DS_GS, "z", DS_ESCPOS_SETS, 5},
    {DS_GS, "g", DS_ESCPOS_SETS, 6},
    {DS_GS, "(", DS_ESCPOS_SETS, 0, function_size},
    {DS_GS, "8", DS_ESCPOS_SETS, 0, long_function_size},
    {DS_GS, "*", DS_ESCPOS_SETS, 0, download_size},
    {DS_GS, "D", DS_ESCPOS_SETS, 0, bmp_size},
    {DS_GS, "/", DS_ESCPOS_PRINTS, 3},
    {DS_GS, "^", DS_ESCPOS_PRINTS, 5},
    {DS_GS, "Qv", DS_ESCPOS_PRINTS, 0, raster_size},
    {DS_GS, "k", DS_ESCPOS_PRINTS, 0, barcode_size},
    {DS_GS, "\f", DS_ESCPOS_CUT, 2},
    {DS_GS, "V", DS_ESCPOS_CUT, 0, cut_size},
    {DS_GS, "Iajr", DS_ESCPOS_QUESTION, 3},

    {DS_FS, "&.", DS_ESCPOS_SETS, 2},
    {DS_FS, "!-CW", DS_ESCPOS_SETS, 3},
    {DS_FS, "?S", DS_ESCPOS_SETS, 4},
    {DS_FS, "2", DS_ESCPOS_SETS, 76},
    {DS_FS, "(", DS_ESCPOS_SETS, 0, function_size},
    {DS_FS, "g", DS_ESCPOS_SETS, 0, memory_size},
    {DS_FS, "q", DS_ESCPOS_SETS, 0, logos_size},
    {DS_FS, "p", DS_ESCPOS_PRINTS, 4},

    {DS_DLE, "\x04", DS_ESCPOS_QUESTION, 0, status_size},
    {DS_DLE, "\x05", DS_ESCPOS_SETS, 3},
    {DS_DLE, "\x14", DS_ESCPOS_SETS, 0, real_time_size},
    {DC2, "#", DS_ESCPOS_SETS, 3},
};

/* Commands whose class depends on a function's number. */
static const struct {
    const char *opening;
    uint8_t at; /* where that number is; 0 if any will do */
    const char *numbers;
    ds_escpos_class class;
} functions[] = {
    {"\x1D(k", 6, "Q", DS_ESCPOS_PRINTS},
    {"\x1D(k", 6, "R", DS_ESCPOS_QUESTION},
    {"\x1D(L", 6, "\0022EU", DS_ESCPOS_PRINTS},
    {"\x1D(L", 6, "\003\004034@P", DS_ESCPOS_QUESTION},
    {"\0358L", 8, "\0022EU", DS_ESCPOS_PRINTS},
    {"\x1D(A", 0, "", DS_ESCPOS_PRINTS},
    {"\x1D(Q", 0, "", DS_ESCPOS_PRINTS},
    {"\x1D(V", 0, "", DS_ESCPOS_CUT},
    {"\x1D(H", 0, "", DS_ESCPOS_QUESTION},
    {"\x1D(E", 5, "\x04\x06\x0C\x0E\x10", DS_ESCPOS_QUESTION},
    {"\x1Dg2", 0, "", DS_ESCPOS_QUESTION},
    {"\x1B(A", 0, "", DS_ESCPOS_BUZZER},
    {"\x1C(L", 5, "ABC", DS_ESCPOS_CUT},
    {"\x1C(e", 0, "", DS_ESCPOS_QUESTION},
    {"\x1Cg2", 0, "", DS_ESCPOS_QUESTION},
    {"\x10\x14\x01", 0, "", DS_ESCPOS_DRAWER},
    {"\x10\x14\x03", 0, "", DS_ESCPOS_BUZZER},
    {"\x10\x14\x07", 0, "", DS_ESCPOS_QUESTION},
    {"\x10\x14\x08", 0, "", DS_ESCPOS_QUESTION},
};

static bool is_among(const char *set, int value)
{
    return value && strchr(set, value);
}

static ds_escpos_class class_of_function(view whole, ds_escpos_class otherwise)
{
    for (int i = 0; i < DS_COUNT(functions) && whole.size >= 3; i++)
        if (memcmp(whole.bytes, functions[i].opening, 3) == 0 &&
            (!functions[i].at || is_among(functions[i].numbers, byte(whole, functions[i].at))))
            return functions[i].class;
    return otherwise;
}

static void frame_prefixed(view v, ds_escpos_command *command)
{
    command->size = 2;
    command->code = DS_ESCPOS_CODE(byte(v, 0), byte(v, 1));
    for (int i = 0; i < DS_COUNT(shapes); i++) {
        if (shapes[i].prefix != byte(v, 0) || !is_among(shapes[i].letters, byte(v, 1)))
            continue;
        command->size = shapes[i].measure ? shapes[i].measure(v) : shapes[i].size;
        v.size = command->size < v.size ? (size_t)command->size : v.size;
        command->class = class_of_function(v, shapes[i].class);
        return;
    }
    /* By themselves these two are only stray bytes. */
    if (v.size > 1 && (byte(v, 0) == DS_DLE || byte(v, 0) == DC2))
        *command = (ds_escpos_command){v.bytes, 1, DS_ESCPOS_IDLE, byte(v, 0)};
}

bool ds_escpos_frame(const uint8_t *bytes, size_t size, ds_escpos_command *command)
{
    view v = {bytes, size};
    int first = byte(v, 0);

    *command = (ds_escpos_command){bytes, 1, DS_ESCPOS_UNKNOWN, first};
    if (is_among("\x10\x12\x1B\x1C\x1D", first)) {
        frame_prefixed(v, command);
    } else if (first >= ' ') {
        *command = (ds_escpos_command){bytes, 1, DS_ESCPOS_TEXT};
        while (command->size < size && bytes[command->size] >= ' ')
            command->size++;
    } else {
        command->class = first == '\n'               ? DS_ESCPOS_FEEDS
                         : first == '\f'             ? DS_ESCPOS_PRINTS
                         : is_among("\t\x18", first) ? DS_ESCPOS_SETS
                                                     : DS_ESCPOS_IDLE;
        while (first == 0 && command->size < size && bytes[command->size] == 0)
            command->size++;
    }
    return command->size <= size;
}

ds_escpos_name ds_escpos_name_of(const ds_escpos_command *command)
{
    static const char *const prefixes[' '] = {
        [DS_DLE] = "DLE", [DC2] = "DC2", [DS_ESC] = "ESC", [DS_FS] = "FS", [DS_GS] = "GS"};
    const char *prefix = prefixes[command->code >> 8];
    int letter = command->code & 0xFF;
    int third = (letter == '(' || letter == '8') && command->size > 2 ? command->bytes[2] : 0;
    ds_escpos_name name = {"text"};

    if (prefix && letter > ' ' && letter <= '~')
        snprintf(name.text, sizeof name.text, third > ' ' && third <= '~' ? "%s %c %c" : "%s %c",
                 prefix, letter, third);
    else if (command->code)
        snprintf(name.text, sizeof name.text, "%s%s0x%02X", prefix ? prefix : "", prefix ? " " : "",
                 letter);
    return name;
}
