/* Raster mode is all that the TSP100 up to the III knows. Its numbers are in decimal, with a zero
 * byte after them. Each sheet enters and leaves that mode, so that questions come outside it. */
#include "printer/star.h"

#include "printer/bands.h"
#include "printer/star_read.h"

enum { BAND_ROWS = 128, FIRST_DRAWER = 0x07, SECOND_DRAWER = 0x1A };

static void write_settings(const ds_mechanism *m, ds_buffer *out)
{
    /* It is to send its status only when asked. */
    DS_ADD(out, DS_ESC, '@', DS_ESC, DS_RS, 'a', 0);
    /* From 0, the darkest, to 6. */
    if (m->has_darkness)
        DS_ADD(out, DS_ESC, DS_RS, 'd', (uint8_t)('6' - ds_mechanism_darkness(m, 0, 3, 6)));
}

/* As Star's own driver does, or else the printer keeps the width that it was last given. */
static void set_width(const ds_model *model, int width_dots, ds_buffer *out)
{
    enum { WHOLE, NARROW };

    if (model->traits & DS_STAR_SETS_WIDTH)
        DS_ADD(out, DS_ESC, DS_RS, 'A', width_dots > model->dots_at_58mm ? WHOLE : NARROW);
}

static bool cuts(const ds_printer *printer, ds_order order)
{
    return order.cut && printer->model->traits & DS_CUTTER;
}

/* The white rows before a cut, or to the tear bar. */
static int feed_rows(const ds_printer *printer, bool is_cut)
{
    ds_length feed = printer->mechanism.feed;

    return feed.unit || is_cut ? ds_length_dots(feed, printer->pitch) : DS_TEAR_BAND_ROWS;
}

static void set_raster(char letter, int number, ds_buffer *out)
{
    ds_buffer_format(out, "\x1B*r%c%d", letter, number);
    ds_buffer_add_byte(out, 0);
}

/* The paper is endless, and the last number says what happens as the mode is left. */
static void enter_raster(const ds_mechanism *m, bool ends_in_cut, ds_buffer *out)
{
    enum { FASTEST_IPS = 6, NOTHING = 1, FEED_AND_PARTIAL_CUT = 13 };

    ds_buffer_add_text(out, "\x1B*rR\x1B*rA");
    /* 0 is fast, and 2 slow. */
    if (m->speed)
        set_raster('Q', (FASTEST_IPS + 1 - ds_mechanism_speed(m, 2, FASTEST_IPS)) / 2, out);
    set_raster('P', 0, out);
    set_raster('E', ends_in_cut ? FEED_AND_PARTIAL_CUT : NOTHING, out);
}

static void leave_raster(int white_rows, ds_buffer *out)
{
    while (white_rows-- > 0)
        DS_ADD(out, 'b', 1, 0, 0);
    ds_buffer_add_text(out, "\x1B*rB");
}

static void open_raster_drawer(const ds_printer *printer, ds_buffer *out)
{
    const ds_mechanism *m = &printer->mechanism;

    enter_raster(m, false, out);
    set_raster('D', m->drawer == DS_DRAWER_PIN5 ? 2 : 1, out);
    leave_raster(0, out);
}

static void write_raster_sheet(ds_printer *printer, const ds_sheet *sheet, ds_order order,
                               ds_buffer *out)
{
    const ds_bitmap *dots = &sheet->dots;

    if (printer->labels_sent == 0) {
        write_settings(&printer->mechanism, out);
        set_width(printer->model, dots->width, out);
    }
    enter_raster(&printer->mechanism, cuts(printer, order), out);
    for (int y = 0; y < dots->height; y++) {
        const uint8_t *row = ds_bitmap_row(dots, y);
        size_t size = ds_bitmap_row_bytes(dots);

        /* The first row tells a reader the paper's width. */
        while (y > 0 && size > 1 && row[size - 1] == 0)
            size--;
        DS_ADD(out, 'b', DS_WORD(size));
        ds_buffer_add(out, row, size);
    }
    leave_raster(order.cut ? feed_rows(printer, cuts(printer, order)) : 0, out);
    if (sheet->drawer)
        open_raster_drawer(printer, out);
}

static void end_raster_job(const ds_printer *printer, ds_buffer *out)
{
    if (!printer->was_cut) {
        enter_raster(&printer->mechanism, false, out);
        leave_raster(feed_rows(printer, false), out);
    }
    if (printer->mechanism.drawer)
        open_raster_drawer(printer, out);
}

/* A block gives its own length in its first byte. The latest one counts. */
static ds_reply read_status(const uint8_t *reply, size_t size, ds_status *status)
{
    enum { SHORTEST_BLOCK = 7 };
    ds_reply kind = DS_REPLY_PART;

    for (size_t at = 0; at < size; at++) {
        const uint8_t *block = reply + at;
        size_t length = (size_t)((block[0] >> 1 & 7) | (block[0] >> 2 & 8));

        if ((block[0] & 0x91) != 0x01 || length < SHORTEST_BLOCK)
            continue;
        if (length > size - at)
            break;
        status->faults = (block[2] & 0x20 ? DS_HEAD_OPEN : 0U) |
                         (block[5] & 0x08 ? DS_PAPER_OUT : 0U) |
                         (block[3] & 0x08 ? DS_JAMMED : 0U) |
                         (block[3] & 0x24 || block[4] & 0x0A ? DS_OTHER_FAULT : 0U);
        kind = DS_REPLY_ANSWER;
        at += length - 1;
    }
    return kind;
}

static bool opens_raster_job(const uint8_t *bytes, size_t size)
{
    enum { LONGEST_OPENING = 32 };

    if (size < 2 || bytes[0] != DS_ESC || !bytes[1] || !strchr("@*\x06\x1D\x1E", bytes[1]))
        return false;
    return memmem(bytes, size < LONGEST_OPENING ? size : LONGEST_OPENING, "\x1B*rA", 4);
}

const ds_language ds_star = {
    .title = "Star",
    .command_set = "STAR",
    .lacks = "media-tracking|print-method|finish=peel",
    .formats = "",
    .write_sheet = write_raster_sheet,
    .end_job = end_raster_job,
    .open_drawer = open_raster_drawer,
    .question = DS_BYTES("\x1B\x06\x01"),
    .greeting = DS_BYTES("\x1B@"),
    .read_status = read_status,
    .opens_job = opens_raster_job,
    .read_job = ds_star_read_job,
};

static void start_band(size_t row_bytes, int rows, ds_buffer *out)
{
    DS_ADD(out, DS_ESC, DS_GS, 'S', 1, DS_WORD(row_bytes), DS_WORD(rows), 0);
}

static void write_white_bands(int rows, ds_buffer *out)
{
    static const uint8_t white[BAND_ROWS];

    for (; rows > 0; rows -= BAND_ROWS) {
        start_band(1, ds_min(rows, BAND_ROWS), out);
        ds_buffer_add(out, white, (size_t)ds_min(rows, BAND_ROWS));
    }
}

static void open_drawer(const ds_printer *printer, ds_buffer *out)
{
    DS_ADD(out, printer->mechanism.drawer == DS_DRAWER_PIN5 ? SECOND_DRAWER : FIRST_DRAWER);
}

static void write_sheet(ds_printer *printer, const ds_sheet *sheet, ds_order order, ds_buffer *out)
{
    const ds_bitmap *dots = &sheet->dots;

    if (printer->labels_sent == 0)
        write_settings(&printer->mechanism, out);
    for (int y = 0; y < dots->height; y++) {
        if (y % BAND_ROWS == 0)
            start_band(ds_bitmap_row_bytes(dots), ds_min(BAND_ROWS, dots->height - y), out);
        ds_buffer_add(out, ds_bitmap_row(dots, y), ds_bitmap_row_bytes(dots));
    }
    if (order.cut)
        write_white_bands(feed_rows(printer, cuts(printer, order)), out);
    /* This feeds to the blade first. */
    if (cuts(printer, order))
        DS_ADD(out, DS_ESC, 'd', '3');
    if (sheet->drawer)
        open_drawer(printer, out);
}

static void end_job(const ds_printer *printer, ds_buffer *out)
{
    if (!printer->was_cut)
        write_white_bands(feed_rows(printer, false), out);
    if (printer->mechanism.drawer)
        open_drawer(printer, out);
}

/* ESC/POS has neither ESC GS nor ESC RS. */
static bool opens_job(const uint8_t *bytes, size_t size)
{
    size_t at = size > 2 && memcmp(bytes, "\x1B@", 2) == 0 ? 2 : 0;

    return size - at > 2 && bytes[at] == DS_ESC &&
           (bytes[at + 1] == DS_GS || bytes[at + 1] == DS_RS);
}

const ds_language ds_starprnt = {
    .title = "StarPRNT",
    .command_set = "STAR",
    .lacks = "print-speed|media-tracking|print-method|finish=peel",
    .formats = "",
    .write_sheet = write_sheet,
    .end_job = end_job,
    .open_drawer = open_drawer,
    .question = DS_BYTES("\x1B\x06\x01"),
    .greeting = DS_BYTES("\x1B@"),
    .read_status = read_status,
    .opens_job = opens_job,
    .read_job = ds_star_read_job,
};
