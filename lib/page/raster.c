#include "page/raster.h"

#include <cups/raster.h>
#include <stdlib.h>

#include "page/picture.h"

enum { LEAST_DPI = 30, MOST_DPI = 9600 };

typedef struct {
    int channels;
    bool is_light; /* higher values are whiter */
} colour_space;

static colour_space describe(cups_cspace_t space)
{
    switch (space) {
    case CUPS_CSPACE_W:
    case CUPS_CSPACE_SW:
        return (colour_space){1, true};
    case CUPS_CSPACE_K:
        return (colour_space){1, false};
    case CUPS_CSPACE_RGB:
    case CUPS_CSPACE_SRGB:
    case CUPS_CSPACE_ADOBERGB:
        return (colour_space){3, true};
    case CUPS_CSPACE_RGBA:
    case CUPS_CSPACE_RGBW:
        return (colour_space){4, true};
    case CUPS_CSPACE_CMY:
        return (colour_space){3, false};
    case CUPS_CSPACE_CMYK:
        return (colour_space){4, false};
    default:
        return (colour_space){0};
    }
}

static bool check_header(const cups_page_header2_t *h, ds_error *err)
{
    unsigned channels = (unsigned)describe(h->cupsColorSpace).channels;
    unsigned bits = h->cupsBitsPerColor;

    if (channels == 0 || (channels > 1 && h->cupsColorOrder != CUPS_ORDER_CHUNKED))
        return ds_fail(err, "damaged-file",
                       "the raster has colour space %u in order %u; send grey, RGB or CMYK with "
                       "the colours of each pixel together",
                       (unsigned)h->cupsColorSpace, (unsigned)h->cupsColorOrder);
    if (bits == 0 || bits > 16 || (bits & (bits - 1)) != 0 || h->cupsBitsPerPixel > 64 ||
        h->cupsBitsPerPixel < channels * bits || h->cupsBitsPerPixel % bits != 0 ||
        h->cupsBytesPerLine != ((uint64_t)h->cupsWidth * h->cupsBitsPerPixel + 7) / 8)
        return ds_fail(err, "damaged-file",
                       "the raster's header contradicts itself; print it again");
    for (int i = 0; i < 2; i++)
        if (h->HWResolution[i] < LEAST_DPI || h->HWResolution[i] > MOST_DPI)
            return ds_fail(err, "damaged-file",
                           "the raster claims %u dpi; it must be from %d to %d", h->HWResolution[i],
                           LEAST_DPI, MOST_DPI);
    return true;
}

/* From 0 to 255. */
static int sample_at(const uint8_t *line, size_t index, unsigned bits)
{
    uint16_t wide = 0;

    if (bits == 8)
        return line[index];
    if (bits == 16) {
        memcpy(&wide, line + 2 * index, sizeof wide);
        return wide >> 8;
    }

    int most = (1 << bits) - 1;
    return (line[index * bits / 8] >> (8 - bits - index * bits % 8) & most) * 255 / most;
}

static void convert_line(const cups_page_header2_t *h, const uint8_t *line, uint8_t *ink)
{
    colour_space space = describe(h->cupsColorSpace);
    size_t samples = h->cupsBitsPerPixel / h->cupsBitsPerColor;
    int flip = space.is_light ? 0 : 255;

    for (size_t x = 0; x < h->cupsWidth; x++) {
        /* Padding comes first in a pixel. */
        size_t first = (x + 1) * samples - (size_t)space.channels;
        int light[4] = {0, 0, 0, 255};

        for (int c = 0; c < space.channels; c++)
            light[c] = sample_at(line, first + (size_t)c, h->cupsBitsPerColor) ^ flip;

        int shade =
            space.channels == 1 ? 255 - light[0] : ds_ink_of_rgb(light[0], light[1], light[2]);
        if (h->cupsColorSpace == CUPS_CSPACE_RGBA)
            ink[x] = (uint8_t)(shade * light[3] / 255);
        else
            ink[x] = (uint8_t)(255 - (255 - shade) * light[3] / 255);
    }
}

static bool read_pixels(cups_raster_t *raster, const cups_page_header2_t *h, ds_grey *grey,
                        ds_error *err)
{
    uint8_t *line = malloc(h->cupsBytesPerLine);
    int y = 0;

    if (!line)
        return ds_fail_memory(err);
    for (; y < grey->height; y++) {
        if (cupsRasterReadPixels(raster, line, h->cupsBytesPerLine) != h->cupsBytesPerLine)
            break;
        convert_line(h, line, ds_grey_row(grey, y));
    }
    free(line);
    if (y < grey->height)
        return ds_fail(err, "damaged-file", "the raster is cut short; print it again");
    return true;
}

static bool read_page(const ds_page_source *source, cups_raster_t *raster,
                      const cups_page_header2_t *h, int number, ds_error *err)
{
    ds_page page = {.number = number,
                    .copies = h->NumCopies > DS_MOST_COPIES ? DS_MOST_COPIES
                                                            : ds_max(1, (int)h->NumCopies)};
    ds_grey grey;

    if (!ds_grey_create(&grey, h->cupsWidth, h->cupsHeight, err))
        return false;

    bool ok = check_header(h, err) && read_pixels(raster, h, &grey, err);
    if (ok && ds_ranges_hold(source->wanted, number))
        ok = ds_picture_page_take(source, &grey, h->HWResolution[0] * 10.0,
                                  h->HWResolution[1] * 10.0, page, err);
    ds_grey_free(&grey);
    return ok;
}

typedef struct {
    FILE *file;
    bool ended;
} stream;

static ssize_t read_stream(void *context, unsigned char *bytes, size_t size)
{
    stream *s = context;
    size_t count = fread(bytes, 1, size, s->file);

    s->ended = count == 0;
    return (ssize_t)count;
}

bool ds_raster_read(const ds_page_source *source, ds_error *err)
{
    stream s = {.file = source->file};
    cups_raster_t *raster = cupsRasterOpenIO(read_stream, &s, CUPS_RASTER_READ);
    cups_page_header2_t header;
    bool ok = true;

    for (int number = 1; ok && !ds_cancelled(source->cancel); number++) {
        if (raster && cupsRasterReadHeader2(raster, &header))
            ok = read_page(source, raster, &header, number, err);
        else if (s.ended && number > 1) /* libcups does not tell a bad header from the end. */
            break;
        else
            ok = ds_fail(err, "damaged-file",
                         "the raster's header is damaged or has absurd sizes; print it again");
        if (!ok)
            err->place.page = number;
    }
    cupsRasterClose(raster);
    return ok;
}
