#include "base/base64.h"

#include <string.h>

#include "base/text.h"

static const char alphabet[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

void ds_base64_encode(const uint8_t *bytes, size_t size, ds_buffer *out)
{
    uint8_t *to = ds_buffer_extend(out, (size + 2) / 3 * 4);

    for (size_t i = 0; to && i < size; i += 3) {
        unsigned bits = (unsigned)(bytes[i] << 16 | (i + 1 < size ? bytes[i + 1] << 8 : 0) |
                                   (i + 2 < size ? bytes[i + 2] : 0));

        for (size_t j = 0; j < 4; j++)
            *to++ = (uint8_t)(i + j > size ? '=' : alphabet[bits >> (18 - 6 * j) & 63]);
    }
}

bool ds_base64_decode(const char *text, size_t size, ds_buffer *out)
{
    unsigned bits = 0;
    int count = 0;

    for (size_t i = 0; i < size && text[i] != '='; i++) {
        const char *found = text[i] ? strchr(alphabet, text[i]) : NULL;

        if (ds_is_space(text[i]))
            continue;
        if (!found)
            return false;
        bits = (bits << 6 | (unsigned)(found - alphabet)) & 0xFFFF;
        count += 6;
        if (count >= 8) {
            count -= 8;
            ds_buffer_add_byte(out, (int)(bits >> count & 0xFF));
        }
    }
    return !out->failed;
}
