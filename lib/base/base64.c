#include "base/base64.h"

#include <string.h>

#include "base/text.h"

static const char alphabet[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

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
