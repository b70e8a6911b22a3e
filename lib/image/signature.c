#include "image/signature.h"

#include <string.h>

#include "base/arith.h"

bool ds_png_opens(const void *bytes, size_t size)
{
    return size >= 4 && memcmp(bytes, "\x89PNG", 4) == 0;
}

bool ds_picture_opens(const uint8_t *bytes, size_t size)
{
    return size >= 6 && (ds_png_opens(bytes, size) || memcmp(bytes, "\xFF\xD8\xFF", 3) == 0 ||
                         memcmp(bytes, "GIF87a", 6) == 0 || memcmp(bytes, "GIF89a", 6) == 0);
}

bool ds_raster_opens(const uint8_t *bytes, size_t size)
{
    static const char *const openings[] = {"RaSt", "tSaR", "RaS2", "2SaR", "RaS3", "3SaR"};

    /* Text may start with these letters too, but has no zero bytes. */
    if (size < 8 || !memchr(bytes, 0, size))
        return false;
    for (int i = 0; i < DS_COUNT(openings); i++)
        if (memcmp(bytes, openings[i], 4) == 0)
            return true;
    return memcmp(bytes, "UNIRAST", 8) == 0;
}
