/* Epson's ESC/POS. It has no page: a sheet is a run of bands and then a cut. */

#include "printer/escpos.h"

#include "printer/bands.h"
#include "printer/model.h"

enum {
    /* The cheapest printers hold only about 4 KB of picture. It is also the height of ESC *. */
    BAND_ROWS = 24,
    /* Some clones read only the low byte of a height, and one fails on multiples of 48. */
    MOST_WHITE_ROWS = 255,
    BAD_HEIGHT = 48,
    TEAR_BAR_PAST_CUTTER_UM = 29000,
};

/* Eight dots of a column, the top one highest. */
static uint8_t column_byte(const ds_bitmap *dots, int x, int y)
{
    unsigned byte = 0;

    for (int i = 0; i < 8; i++)
        byte = byte << 1 | ds_bitmap_get(dots, x, y + i);
    return (uint8_t)byte;
}

static bool is_real_time(int command)
{
    return command == 0x04 || command == 0x05 || command == 0x14;
}

static void break_up_in_columns(ds_bitmap *dots)
{
    for (int y = 0; y < dots->height; y += 8) {
        bool last = y % BAND_ROWS == BAND_ROWS - 8;

        for (int x = 0; x < dots->width; x++)
            if (column_byte(dots, x, y) == DS_DLE &&
                is_real_time(last ? column_byte(dots, x + 1, y - 16) : column_byte(dots, x, y + 8)))
                ds_row_set(ds_bitmap_row(dots, y + 2), x);
    }
}

/* Printers obey DLE EOT, DLE ENQ and DLE DC4 even inside a picture: the last can open the drawer
 * or switch off. One more dot beside the DLE's own makes it harmless. */
static void break_up_commands(ds_bitmap *dots, ds_raster_format format)
{
    size_t size = ds_bitmap_row_bytes(dots);

    if (format == DS_RASTER_ESC_STAR) {
        break_up_in_columns(dots);
        return;
    }
    for (int y = 0; y < dots->height; y++) {
        uint8_t *row = ds_bitmap_row(dots, y);
        uint8_t *end = row + size;

        for (uint8_t *at = row; (at = memchr(at, DS_DLE, (size_t)(end - at))); at++)
            if (is_real_time(at + 1 < end ? at[1] : row[dots->stride]))
                *at |= DS_DLE << 1;
    }
}

/* `first` is NULL for white rows. */
static void write_band(ds_raster_format format, const uint8_t *first, size_t stride, int row_bytes,
                       int rows, ds_buffer *out)
{
    if (format == DS_RASTER_GS_L)
        DS_ADD(out, DS_GS, '(', 'L', DS_WORD(10 + row_bytes * rows), 48, 112, 48, 1, 1, 49,
               DS_WORD(8 * row_bytes), DS_WORD(rows));
    else
        DS_ADD(out, DS_GS, 'v', '0', 0, DS_WORD(row_bytes), DS_WORD(rows));
    for (int y = 0; y < rows; y++)
        ds_buffer_add(out, first ? first + (size_t)y * stride : (const uint8_t *)"",
                      (size_t)row_bytes);
    if (format == DS_RASTER_GS_L)
        DS_ADD(out, DS_GS, '(', 'L', 2, 0, 48, 50);
}

static void write_stripe(const ds_bitmap *dots, int y, int columns, ds_buffer *out)
{
    DS_ADD(out, DS_ESC, '*', 33, DS_WORD(columns));
    for (int i = 0; i < 3 * columns; i++)
        ds_buffer_add_byte(out, column_byte(dots, i / 3, y + i % 3 * 8));
    DS_ADD(out, '\n');
}

/* The feed commands' units differ from printer to printer; white rows are exact on all. */
static void write_white(ds_raster_format format, int rows, ds_buffer *out)
{
    while (rows > 0) {
        int part = format == DS_RASTER_ESC_STAR ? BAND_ROWS : ds_min(rows, MOST_WHITE_ROWS);

        part -= part % BAD_HEIGHT == 0 || part == DS_TEAR_BAND_ROWS;
        if (format == DS_RASTER_ESC_STAR)
            write_stripe(&(ds_bitmap){0}, 0, 1, out);
        else
            write_band(format, NULL, 0, 1, part, out);
        rows -= part;
    }
}

/* The first band tells a reader the paper's width. The others leave out the white on their right,
 * but for one byte: a row that ended in DLE could make a command with the start of the next, and
 * break_up_commands has looked only at whole rows. */
static void write_inked_band(ds_raster_format format, const ds_bitmap *dots, int y, bool is_first,
                             ds_buffer *out)
{
    ds_box band = ds_box_at(0, y, dots->width, ds_min(BAND_ROWS, dots->height - y));
    int width = is_first ? dots->width : ds_min(dots->width, ds_bitmap_ink(dots, band).right + 8);

    write_band(format, ds_bitmap_row(dots, y), dots->stride, (width + 7) / 8, ds_box_height(band),
               out);
}

static void write_dots(ds_raster_format format, const ds_bitmap *dots, ds_buffer *out)
{
    for (int y = 0; y < dots->height; y += BAND_ROWS) {
        int start = y;

        if (format == DS_RASTER_ESC_STAR) {
            write_stripe(
                dots, y,
                ds_bitmap_count(dots, ds_box_at(0, y, dots->width, BAND_ROWS)) ? dots->width : 1,
                out);
            continue;
        }
        while (y < dots->height && ds_is_white_row(dots, y))
            y++;
        write_white(format, y - start, out);
        if (y < dots->height)
            write_inked_band(format, dots, y, start == 0, out);
    }
}

static const char *model_lacks(const ds_model *model)
{
    bool finds_labels = !(model->traits & DS_ESCPOS_NO_LABELS);

    /* Of Epson's manuals, only the TM-L90's was seen to have the command for darkness. */
    if (model->traits & DS_ESCPOS_DARKNESS)
        return finds_labels ? "" : "media-tracking";
    if (model->traits & DS_ESCPOS_SPEED)
        return finds_labels ? "print-darkness" : "print-darkness|media-tracking";
    return finds_labels ? "print-darkness|print-speed"
                        : "print-darkness|print-speed|media-tracking";
}

static void write_settings(const ds_printer *printer, ds_buffer *out)
{
    const ds_mechanism *m = &printer->mechanism;

    DS_ADD(out, DS_ESC, '@');
    if (m->format == DS_RASTER_ESC_STAR)
        DS_ADD(out, DS_ESC, '3', BAND_ROWS);
    if (m->has_darkness)
        DS_ADD(out, DS_GS, '(', 'K', 2, 0, 49, (uint8_t)ds_mechanism_darkness(m, -6, 0, 6));
    if (m->speed)
        DS_ADD(out, DS_GS, '(', 'K', 2, 0, 50, (uint8_t)ds_mechanism_speed(m, 1, 9));
}

/* On for 50 ms and off for 500. */
static void open_drawer(const ds_printer *printer, ds_buffer *out)
{
    DS_ADD(out, DS_ESC, 'p', printer->mechanism.drawer == DS_DRAWER_PIN5, 25, 250);
}

static bool is_on_labels(const ds_mechanism *m)
{
    return m->tracking == DS_TRACKING_GAP || m->tracking == DS_TRACKING_MARK;
}

static void feed_to_tear(const ds_printer *printer, ds_buffer *out)
{
    const ds_mechanism *m = &printer->mechanism;

    if (m->feed.unit)
        write_white(m->format, ds_length_dots(m->feed, printer->pitch), out);
    else if (printer->model->traits & DS_CUTTER)
        write_white(m->format, ds_dots_nearest(TEAR_BAR_PAST_CUTTER_UM, printer->pitch), out);
    else if (m->format == DS_RASTER_ESC_STAR)
        write_white(m->format, DS_TEAR_BAND_ROWS, out);
    else
        write_band(m->format, NULL, 0, 1, DS_TEAR_BAND_ROWS, out);
}

static void feed_to_next_label(const ds_printer *printer, ds_buffer *out)
{
    if (printer->model->traits & DS_ESCPOS_LABELS)
        DS_ADD(out, DS_FS, '(', 'L', 2, 0, 67, 48);
    else
        DS_ADD(out, DS_GS, '\f');
}

static void cut(const ds_printer *printer, ds_buffer *out)
{
    const ds_mechanism *m = &printer->mechanism;

    write_white(m->format, ds_length_dots(m->feed, printer->pitch), out);
    /* Either feeds to the blade first. */
    if (is_on_labels(m) && printer->model->traits & DS_ESCPOS_LABELS)
        DS_ADD(out, DS_FS, '(', 'L', 2, 0, 66, 48, DS_GS, 'V', 1);
    else
        DS_ADD(out, DS_GS, 'V', 66, 0);
}

static void write_sheet(ds_printer *printer, const ds_sheet *sheet, ds_order order, ds_buffer *out)
{
    const ds_mechanism *m = &printer->mechanism;

    if (printer->labels_sent == 0)
        write_settings(printer, out);
    write_dots(m->format, &sheet->dots, out);
    /* Some printers without a blade would print a part of the command for a cut. */
    if (order.cut && printer->model->traits & DS_CUTTER)
        cut(printer, out);
    else if (is_on_labels(m))
        feed_to_next_label(printer, out);
    else if (order.cut)
        feed_to_tear(printer, out);
    if (sheet->drawer)
        open_drawer(printer, out);
}

static void end_job(const ds_printer *printer, ds_buffer *out)
{
    const ds_mechanism *m = &printer->mechanism;

    /* Paper that is fed past a label's edge would spoil the next one. */
    if (!printer->was_cut && (m->feed.unit || !is_on_labels(m)))
        feed_to_tear(printer, out);
    if (m->drawer)
        open_drawer(printer, out);
}

/* The answers to DLE EOT 2 and 4. Bytes of another shape are sent unasked. */
static ds_reply read_status(const uint8_t *reply, size_t size, ds_status *status)
{
    uint8_t answers[2] = {0};
    int count = 0;

    for (size_t i = 0; i < size; i++) {
        if ((reply[i] & 0x93) == 0x12)
            answers[count++ % 2] = reply[i];
        else if ((reply[i] & 0x93) == 0x10)
            i += 3; /* a block of automatic status */
        else
            status->receipts +=
                (reply[i] & 0x90) == 0 && (reply[i] & 0xF0) != DS_ESCPOS_UNCONFIRMED;
    }
    status->is_whole = true;
    if (count == 0 && status->receipts > 0)
        return DS_REPLY_RECEIPT;
    status->faults = (answers[0] & 0x04 ? DS_HEAD_OPEN : 0U) |
                     (answers[0] & 0x20 || answers[1] & 0x60 ? DS_PAPER_OUT : 0U) |
                     (answers[0] & 0x40 ? DS_OTHER_FAULT : 0U);
    return count > 0 && count % 2 == 0 ? DS_REPLY_ANSWER : DS_REPLY_PART;
}

/* A till may send its words first, and only close with the cut. */
static bool ends_like_a_receipt(const uint8_t *bytes, size_t size)
{
    static const uint8_t cuts[] = {0, 1, '0', '1', 'A', 'B'};
    const uint8_t *cut = memmem(bytes, size, "\n\x1DV", 3);

    return cut && cut + 3 < bytes + size && size - (size_t)(cut - bytes) <= 16 &&
           memchr(cuts, cut[3], sizeof cuts);
}

/* Office printers and terminals have other bytes after these letters. */
bool ds_escpos_follows_words(const uint8_t *bytes, size_t size)
{
    size_t at = 0;

    while (at < size && (bytes[at] >= ' ' || (bytes[at] && strchr("\t\n\r", bytes[at]))))
        at++;
    if (size - at < 3 || bytes[at] != DS_ESC || !bytes[at + 1])
        return false;
    return strchr("@!dim", bytes[at + 1]) ||
           (strchr("-EGMap", bytes[at + 1]) && bytes[at + 2] % '0' <= 2 && bytes[at + 2] <= '2');
}

static bool opens_job(const uint8_t *bytes, size_t size)
{
    enum { FS = 0x1C };
    size_t at = 0;

    while (at < size &&
           (bytes[at] == 0 || (bytes[at] == DS_DLE && size - at > 3 && bytes[at + 1] == 4)))
        at += bytes[at] ? 3 : 1;
    if (size - at < 3)
        return false;
    /* ESC ! ? is TSPL's question, ESC [ a terminal's colour, and ESC % - or ESC E ESC & an office
     * printer's job. */
    if (bytes[at] == DS_ESC)
        return bytes[at + 1] && strchr("@=!*$%-23 EGJLMRSTVW\\acdeimprtuv{", bytes[at + 1]) &&
               memcmp(bytes + at + 1, "!?", 2) != 0 && memcmp(bytes + at + 1, "%-", 2) != 0 &&
               memcmp(bytes + at + 1, "E\x1B", 2) != 0;
    if (bytes[at] == DS_GS)
        return bytes[at + 1] && strchr("!$(*/8:BHILPVW\\abfhkrvw", bytes[at + 1]);
    if (bytes[at] == FS || bytes[at] == DS_DLE)
        return bytes[at + 1] && strchr(bytes[at] == FS ? "!&(-.CSWpq" : "\x05\x14", bytes[at + 1]);
    return ends_like_a_receipt(bytes, size);
}

const ds_language ds_escpos = {
    .title = "ESC/POS",
    .command_set = "ESC/POS",
    .lacks = "print-method|finish=peel",
    .model_lacks = model_lacks,
    .formats = "gs-v|gs-l|esc-star",
    .break_up_commands = break_up_commands,
    .write_sheet = write_sheet,
    .end_job = end_job,
    .open_drawer = open_drawer,
    .question = DS_BYTES("\x10\x04\x02\x10\x04\x04"),
    .greeting = DS_BYTES("\x1B@"),
    .proof = DS_BY_RECEIPT,
    .ask_receipt = DS_BYTES("\x1Dr\x01"),
    .read_status = read_status,
    .opens_job = opens_job,
};
