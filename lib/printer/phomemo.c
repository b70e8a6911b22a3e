/* Phomemo has published no manual. This follows phomemo-tools, which was worked out from the
 * maker's own programs. The M02 prints on a plain roll, and the M110 and its kin on labels. */
#include "printer/phomemo.h"

#include "printer/phomemo_read.h"

enum { SETTING = 0x11, MOST_BAND_ROWS = 255, REPLY = 0x1A };

static bool is_for_rolls(const ds_model *model)
{
    return model->traits & DS_RECEIPTS;
}

static const char *model_lacks(const ds_model *model)
{
    return is_for_rolls(model) ? "print-darkness|print-speed|media-tracking" : "";
}

/* Where the roll lies at the head's right end, white fills each row up to it. */
static void write_band(const ds_model *model, const ds_bitmap *dots, int top, int rows,
                       ds_buffer *out)
{
    size_t row_bytes = ds_bitmap_row_bytes(dots);
    size_t white_bytes = model->traits & DS_PHOMEMO_ROLL_AT_RIGHT
                             ? (size_t)ds_max(0, model->head_dots - dots->width) / 8
                             : 0;

    DS_ADD(out, DS_GS, 'v', '0', 0, DS_WORD(white_bytes + row_bytes), DS_WORD(rows));
    for (int y = top; y < top + rows; y++) {
        for (size_t i = 0; i < white_bytes; i++)
            ds_buffer_add_byte(out, 0);
        ds_buffer_add(out, ds_bitmap_row(dots, y), row_bytes);
    }
}

static void write_on_roll(const ds_printer *printer, const ds_sheet *sheet, ds_buffer *out)
{
    /* Centred, and at the density that the maker's app sends. */
    if (printer->labels_sent == 0)
        DS_ADD(out, DS_ESC, '@', DS_ESC, 'a', 1, DS_US, SETTING, 2, 4);
    for (int y = 0; y < sheet->dots.height; y += MOST_BAND_ROWS)
        write_band(printer->model, &sheet->dots, y, ds_min(MOST_BAND_ROWS, sheet->dots.height - y),
                   out);
    if (!sheet->continues)
        DS_ADD(out, DS_ESC, 'd', 2, DS_ESC, 'd', 2);
}

/* A second band would start on the next label. */
static void write_label(const ds_printer *printer, const ds_sheet *sheet, ds_buffer *out)
{
    static const uint8_t tracking[] = {0x0A, 0x0A, 0x26, 0x0B};
    const ds_mechanism *m = &printer->mechanism;

    DS_ADD(out, DS_ESC, 'N', 0x0D, (uint8_t)(m->speed ? ds_mechanism_speed(m, 1, 5) : 5));
    DS_ADD(out, DS_ESC, 'N', 0x04,
           (uint8_t)(m->has_darkness ? ds_mechanism_darkness(m, 1, 10, 15) : 10));
    DS_ADD(out, DS_US, SETTING, tracking[ds_printer_tracking(printer)]);
    write_band(printer->model, &sheet->dots, 0, sheet->dots.height, out);
    DS_ADD(out, DS_US, 0xF0, 5, 0, DS_US, 0xF0, 3, 0);
}

static void write_sheet(ds_printer *printer, const ds_sheet *sheet, ds_order order, ds_buffer *out)
{
    (void)order;
    (is_for_rolls(printer->model) ? write_on_roll : write_label)(printer, sheet, out);
}

/* Only the paper is asked for: drivers disagree on which answer means that the cover is open. */
static ds_reply read_status(const uint8_t *reply, size_t size, ds_status *status)
{
    enum { PAPER = 0x06, NO_PAPER = 0x88 };
    ds_reply kind = DS_REPLY_PART;

    for (size_t at = 0; at + 2 < size; at++) {
        if (reply[at] == REPLY && reply[at + 1] == PAPER) {
            status->faults = reply[at + 2] == NO_PAPER ? DS_PAPER_OUT : 0U;
            kind = DS_REPLY_ANSWER;
        }
    }
    return kind;
}

static bool opens_job(const uint8_t *bytes, size_t size)
{
    return size > 7 &&
           (memcmp(bytes, "\x1BN\x0D", 3) == 0 || memcmp(bytes, "\x1B@\033a\1\x1F\x11", 7) == 0);
}

const ds_language ds_phomemo = {
    .title = "Phomemo",
    .command_set = "",
    .lacks = "print-method|finish|feed|drawer",
    .model_lacks = model_lacks,
    .formats = "",
    .write_sheet = write_sheet,
    .question = DS_BYTES("\x1F\x11\x11"),
    .greeting = DS_BYTES("\x1F\x11\x11"),
    .read_status = read_status,
    .opens_job = opens_job,
    .read_job = ds_phomemo_read_job,
};
