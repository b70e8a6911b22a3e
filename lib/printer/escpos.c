/* Epson's ESC/POS. It has no page: a sheet is a run of bands and then a cut. */
#include "printer/escpos.h"

#include "printer/model.h"

enum {
    /* The cheapest printers hold only about 4 KB of picture. */
    BAND_ROWS = 24,
    /* Some clones read only the low byte of a height, and one fails on multiples of 48. */
    MOST_WHITE_ROWS = 255,
    BAD_HEIGHT = 48,
    TEAR_BAR_UM = 15000,
};

#define ADD(out, ...)                                                                              \
    ds_buffer_add(out, (const uint8_t[]){__VA_ARGS__}, sizeof((const uint8_t[]){__VA_ARGS__}))

/* Printers obey DLE EOT, DLE ENQ and DLE DC4 even inside a picture: the last can open the drawer
 * or switch off. One more dot beside the DLE's own makes it harmless. */
static void disarm(ds_bitmap *dots)
{
    size_t size = ds_bitmap_row_bytes(dots);

    for (int y = 0; y < dots->height; y++) {
        uint8_t *row = ds_bitmap_row(dots, y);
        uint8_t *end = row + size;

        for (uint8_t *at = row; (at = memchr(at, DS_DLE, (size_t)(end - at))); at++) {
            int next = at + 1 < end ? at[1] : y + 1 < dots->height ? row[dots->stride] : 0;

            if (next == 0x04 || next == 0x05 || next == 0x14)
                *at |= DS_DLE >> 1;
        }
    }
}

static void start_band(int row_bytes, int rows, ds_buffer *out)
{
    ADD(out, DS_GS, 'v', '0', 0, (uint8_t)row_bytes, (uint8_t)(row_bytes >> 8), (uint8_t)rows, 0);
}

/* The feed commands' units differ from printer to printer; white rows are exact on all. */
static void write_white(int rows, ds_buffer *out)
{
    static const uint8_t white[MOST_WHITE_ROWS];

    while (rows > 0) {
        int part = ds_min(rows, MOST_WHITE_ROWS);

        part -= part % BAD_HEIGHT == 0;
        start_band(1, part, out);
        ds_buffer_add(out, white, (size_t)part);
        rows -= part;
    }
}

static void write_sheet(const ds_printer *printer, const ds_sheet *sheet, ds_buffer *out)
{
    const ds_bitmap *dots = &sheet->dots;
    size_t row_bytes = ds_bitmap_row_bytes(dots);

    if (printer->labels_sent == 0)
        ADD(out, DS_ESC, '@');
    for (int y = 0; y < dots->height;) {
        int start = y;

        while (y < dots->height &&
               ds_row_find(ds_bitmap_row(dots, y), 0, dots->width, true) == dots->width)
            y++;
        write_white(y - start, out);

        int rows = ds_min(BAND_ROWS, dots->height - y);
        if (rows > 0)
            start_band((int)row_bytes, rows, out);
        for (; rows > 0; rows--)
            ds_buffer_add(out, ds_bitmap_row(dots, y++), row_bytes);
    }
    /* Feeds to the blade and cuts. A printer without a blade lets it pass. */
    if (!sheet->continues)
        ADD(out, DS_GS, 'V', 66, 0);
    /* Pin 2, on for 50 ms and off for 500. */
    if (sheet->drawer)
        ADD(out, DS_ESC, 'p', 0, 25, 250);
}

static void end_job(const ds_printer *printer, ds_buffer *out)
{
    if (!(printer->model->traits & DS_CUTTER))
        ADD(out, DS_ESC, 'J', (uint8_t)ds_dots_nearest(TEAR_BAR_UM, printer->model->pitch));
}

static bool opens_job(const uint8_t *bytes, size_t size)
{
    size_t at = 0;

    while (at < size && bytes[at] == 0)
        at++;
    return size - at >= 2 && (bytes[at] == DS_ESC || bytes[at] == DS_GS) && bytes[at + 1] &&
           strchr(bytes[at] == DS_ESC ? "@=!*3apt" : "v(8LP", bytes[at + 1]);
}

const ds_language ds_escpos = {
    .title = "ESC/POS",
    .disarm = disarm,
    .write_sheet = write_sheet,
    .end_job = end_job,
    .opens_job = opens_job,
    .read_job = ds_escpos_read_job,
};
