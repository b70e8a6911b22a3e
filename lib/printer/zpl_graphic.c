#include "printer/zpl_graphic.h"

#include <glib.h>
#include <stdlib.h>
#include <zlib.h>

#include "base/base64.h"
#include "base/deflate.h"
#include "base/text.h"

/* Of :Z64: and :B64:. */
enum { MARK_SIZE = 5 };

/* A count precedes the digit that it repeats: G to Y are 1 to 19, and g to z are 20 to 400.
 * ',' fills the rest of a row with white, '!' with black, and ':' repeats the row before.
 * The writer keeps to what CUPS's own driver sends, which has had the most use in the field:
 * no '!', no run across rows, and ',' only after whole bytes. */

static inline uint8_t *put_run(uint8_t *at, size_t digit, size_t count)
{
    if (count >= 20) {
        for (; count >= 400 + 20; count -= 400)
            *at++ = 'z';
        *at++ = (uint8_t)('f' + count / 20);
        if (count % 20)
            *at++ = (uint8_t)('F' + count % 20);
    } else {
        *at = (uint8_t)('F' + count);
        at += count > 1;
    }
    *at = (uint8_t) "0123456789ABCDEF"[digit];
    return at + 1;
}

/* Sixteen digits, with the first in the lowest bits. */
static uint64_t load_digits(const uint8_t *bytes)
{
    const uint64_t low = UINT64_C(0x0F0F0F0F0F0F0F0F);
    uint64_t word = __builtin_bswap64(ds_word_load(bytes));

    return (word >> 4 & low) | (word & low) << 4;
}

/* Takes sixteen digits at a time, and stops only where one differs from the next. */
static uint8_t *put_digits(uint8_t *at, const uint8_t *row, int count)
{
    size_t before = SIZE_MAX; /* where the latest run ended, from the word's start; it wraps */

    for (; count > 0; count -= 16, before -= 16, row += 8) {
        uint64_t word = load_digits(row);
        uint64_t ends = word ^ (word >> 4 | (uint64_t)(count > 16 ? row[8] >> 4 : 0) << 60);

        ends |= ends >> 1;
        ends = (ends | ends >> 2) & UINT64_C(0x1111111111111111);
        if (count <= 16) {
            uint64_t last = UINT64_C(1) << 4 * (count - 1);

            ends = (ends & (last - 1)) | last;
        }
        for (; ends; ends &= ends - 1) {
            unsigned bit = (unsigned)__builtin_ctzll(ends);

            at = put_run(at, word >> bit & 15, bit / 4 - before);
            before = bit / 4;
        }
    }
    return at;
}

static uint8_t *put_row(uint8_t *at, const uint8_t *row, int size)
{
    int inked = size;

    while (inked >= 8 && !ds_word_load_unordered(row + inked - 8))
        inked -= 8;
    while (inked > 0 && row[inked - 1] == 0)
        inked--;
    if (inked > 0)
        at = put_digits(at, row, 2 * inked);
    if (inked < size)
        *at++ = ',';
    return at;
}

void ds_zpl_pack_runs(const ds_bitmap *dots, ds_box bytes, ds_buffer *out)
{
    size_t size = (size_t)ds_box_width(bytes);
    uint8_t *at = ds_buffer_extend(out, (2 * size + 1) * (size_t)ds_box_height(bytes));

    if (!at)
        return;
    for (int y = bytes.top; y < bytes.bottom; y++) {
        const uint8_t *row = ds_bitmap_row(dots, y) + bytes.left;

        if (y > bytes.top && memcmp(row, row - dots->stride, size) == 0)
            *at++ = ':';
        else
            at = put_row(at, row, (int)size);
    }
    ds_buffer_truncate(out, (size_t)(at - out->bytes));
}

/* CRC-16/XMODEM. */
static unsigned crc_of(const uint8_t *bytes, size_t size)
{
    unsigned crc = 0;

    for (size_t i = 0; i < size; i++) {
        crc ^= (unsigned)bytes[i] << 8;
        for (int bit = 0; bit < 8; bit++)
            crc = (crc << 1 ^ (crc & 0x8000 ? 0x1021 : 0)) & 0xFFFF;
    }
    return crc;
}

void ds_zpl_pack_z64(const ds_bitmap *dots, ds_box bytes, ds_buffer *out)
{
    ds_buffer packed = {0};

    ds_bitmap_deflate(dots, (ds_box){8 * bytes.left, bytes.top, 8 * bytes.right, bytes.bottom},
                      &packed);
    ds_buffer_add_text(out, ":Z64:");

    size_t start = out->size;
    ds_base64_encode(packed.bytes, packed.size, out);
    out->failed |= packed.failed;
    if (!out->failed)
        ds_buffer_format(out, ":%04X", crc_of(out->bytes + start, out->size - start));
    ds_buffer_free(&packed);
}

static bool unpack_runs(const char *text, size_t size, ds_bitmap *dots, bool *is_short)
{
    int64_t row_digits = dots->width / 4;
    int64_t total = row_digits * dots->height;
    int64_t place = 0;
    int64_t count = 0;

    for (size_t i = 0; i < size && place < total; i++) {
        char c = text[i];
        int digit = c == ',' ? 0 : c == '!' ? 15 : ds_hex_value(c);

        if ((c >= 'G' && c <= 'Y') || (c >= 'g' && c <= 'z')) {
            count += c <= 'Y' ? c - 'F' : 20 * (c - 'f');
        } else if (c == ':' && place % row_digits == 0) {
            uint8_t *row = ds_bitmap_row(dots, (int)(place / row_digits));

            if (place > 0)
                memcpy(row, row - dots->stride, dots->stride);
            place += row_digits;
        } else if (digit >= 0) {
            count = c == ',' || c == '!' ? row_digits - place % row_digits : count + !count;
            for (; count > 0 && place < total; count--, place++)
                ds_bitmap_row(dots, (int)(place / row_digits))[place % row_digits / 2] |=
                    (uint8_t)(digit << (place % 2 ? 0 : 4));
        } else if (!ds_is_space(c)) {
            return false;
        }
    }
    *is_short = place < total;
    return true;
}

/* What would go beyond `most` bytes is left packed. */
static bool inflate_up_to(const ds_buffer *packed, size_t most, ds_buffer *out)
{
    uint8_t block[16384];
    z_stream stream = {.next_in = packed->bytes, .avail_in = (uInt)packed->size};
    int status = inflateInit(&stream);

    while (status == Z_OK && out->size < most && !out->failed) {
        size_t room = MIN(sizeof block, most - out->size);

        stream.next_out = block;
        stream.avail_out = (uInt)room;
        status = inflate(&stream, Z_NO_FLUSH);
        ds_buffer_add(out, block, room - stream.avail_out);
    }
    inflateEnd(&stream);
    return status == Z_OK || status == Z_STREAM_END;
}

static bool unpack_base64(const char *text, size_t size, size_t most, ds_buffer *out)
{
    const char *start = text + MARK_SIZE;
    const char *end = memchr(start, ':', size - MARK_SIZE);
    ds_buffer packed = {0};
    bool ok = ds_base64_decode(start, end ? (size_t)(end - start) : size - MARK_SIZE,
                               text[1] == 'Z' ? &packed : out) &&
              (text[1] != 'Z' || inflate_up_to(&packed, most, out));

    ds_buffer_free(&packed);
    return ok && !out->failed;
}

static bool unpack_hexadecimal(const char *text, size_t size, size_t most, ds_buffer *out)
{
    int high = -1;

    for (size_t i = 0; i < size && out->size < most; i++) {
        int digit = ds_hex_value(text[i]);

        if (digit < 0 && !ds_is_space(text[i]))
            return false;
        if (digit >= 0 && high >= 0)
            ds_buffer_add_byte(out, 16 * high + digit);
        if (digit >= 0)
            high = high < 0 ? digit : -1;
    }
    return !out->failed;
}

/* Skips the spaces before the data too. */
static bool is_base64(const char **text, size_t *size)
{
    for (; *size > 0 && ds_is_space(**text); --*size)
        ++*text;
    return *size > MARK_SIZE &&
           (memcmp(*text, ":Z64:", MARK_SIZE) == 0 || memcmp(*text, ":B64:", MARK_SIZE) == 0);
}

bool ds_zpl_unpack_bytes(const char *text, size_t size, size_t most, ds_buffer *out)
{
    if (is_base64(&text, &size))
        return unpack_base64(text, size, most, out);
    return unpack_hexadecimal(text, size, most, out);
}

bool ds_zpl_unpack(const char *text, size_t size, ds_bitmap *dots, bool *is_short)
{
    size_t row_size = ds_bitmap_row_bytes(dots);
    ds_buffer rows = {0};

    if (!is_base64(&text, &size))
        return unpack_runs(text, size, dots, is_short);

    bool ok = unpack_base64(text, size, row_size * (size_t)dots->height, &rows);
    if (ok)
        ds_zpl_unpack_binary(&rows, dots, is_short);
    ds_buffer_free(&rows);
    return ok;
}

void ds_zpl_unpack_binary(const ds_buffer *rows, ds_bitmap *dots, bool *is_short)
{
    size_t row_size = ds_bitmap_row_bytes(dots);
    int count = (int)MIN((size_t)dots->height, rows->size / row_size);

    for (int y = 0; y < count; y++)
        memcpy(ds_bitmap_row(dots, y), rows->bytes + (size_t)y * row_size, row_size);
    *is_short = count < dots->height;
}
