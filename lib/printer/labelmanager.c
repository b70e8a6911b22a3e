/* The printer knows nothing of labels, only of rows. A strip is what comes out between two cuts. It
 * starts with the blank tape that lay between the head and the cutter, and has dashed lines where
 * its labels are to be parted. */
#include "printer/labelmanager.h"

#include "printer/dymo_read.h"
#include "printer/model.h"

enum { MOST_ROW_BYTES = 16, ROWS_BETWEEN_QUESTIONS = 64 };

typedef struct {
    ds_printer *printer; /* NULL if it is not to be asked on the way */
    ds_buffer *out;
    int row_bytes; /* as the printer was last told; -1 at first */
    int rows;
} writer;

/* A row of no bytes is blank. */
static void write_row(writer *w, const uint8_t *row, int size)
{
    if (w->printer && w->rows > 0 && w->rows % ROWS_BETWEEN_QUESTIONS == 0)
        ds_buffer_add(&w->printer->stops, &w->out->size, sizeof w->out->size);
    if (size != w->row_bytes)
        DS_ADD(w->out, DS_ESC, 'D', (uint8_t)size);
    ds_buffer_add_byte(w->out, DS_DYMO_ROW);
    if (size > 0)
        ds_buffer_add(w->out, row, (size_t)size);
    w->row_bytes = size;
    w->rows++;
}

static void write_white(writer *w, int rows)
{
    for (int y = 0; y < rows; y++)
        write_row(w, NULL, 0);
}

static void write_dashes(writer *w, const ds_model *model)
{
    uint8_t row[MOST_ROW_BYTES];

    memset(row, DS_DYMO_DASHES, sizeof row);
    write_row(w, row, model->head_dots / 8);
}

/* The tape runs along the middle of the head. */
static void write_dots(writer *w, const ds_printer *printer, const ds_bitmap *dots)
{
    int head_dots = printer->model->head_dots;
    int left = (head_dots - printer->media.roll->width_dots) / 2;
    int width = ds_min(dots->width, printer->media.roll->width_dots);

    for (int y = 0; y < dots->height; y++) {
        uint8_t row[MOST_ROW_BYTES + 1] = {0};
        unsigned ink = 0;

        for (int x = 0; x < width; x += 8) {
            unsigned byte = ds_bitmap_row(dots, y)[x / 8] & 0xFF00U >> ds_min(8, width - x);

            row[(left + x) / 8] |= (uint8_t)(byte >> left % 8);
            row[(left + x) / 8 + 1] = (uint8_t)(byte << (8 - left % 8));
            ink |= byte;
        }
        /* One whole row shows a reader that even a blank label is one. */
        write_row(w, row, ink || y == 0 ? head_dots / 8 : 0);
    }
}

static void end_strip(writer *w, const ds_model *model)
{
    write_white(w, model->cutter_rows);
    if (model->traits & DS_CUTTER)
        DS_ADD(w->out, DS_ESC, 'E');
}

static void write_sheet(ds_printer *printer, const ds_sheet *sheet, ds_order order, ds_buffer *out)
{
    static const uint8_t flush[MOST_ROW_BYTES];
    const ds_model *model = printer->model;
    bool is_first = printer->labels_sent == 0 || printer->chained == 0;
    bool is_last = order.is_last || order.cut;
    bool follows_spoilt_label = printer->labels_sent == 0 && printer->height > 0;
    /* The blank start of the strip is its margin, and it gets the same at its end. */
    bool is_alone = is_first && is_last && printer->media.length_um == 0 && !follows_spoilt_label;
    int margin = printer->media.roll->top_dots;
    writer w = {printer, out, -1};

    if (is_first) {
        /* Black on white, and rows that start at the head's first dot. */
        ds_buffer_add(out, flush, (size_t)model->head_dots / 8);
        DS_ADD(out, DS_ESC, 'C', 0, DS_ESC, 'B', 0);
    }
    if (!is_alone) {
        write_dashes(&w, model);
        write_white(&w, margin - 1);
    }
    write_dots(&w, printer, &sheet->dots);
    write_white(&w, is_alone ? model->cutter_rows : margin);
    if (is_first && is_last)
        write_white(&w, model->least_rows - w.rows);
    if (is_last)
        end_strip(&w, model);
    printer->chained = is_last ? 0 : printer->chained + 1;
}

/* A job that was cancelled has left the end of its latest label inside. */
static void end_job(const ds_printer *printer, ds_buffer *out)
{
    if (printer->chained > 0 && printer->labels_sent > 0)
        end_strip(&(writer){NULL, out, -1}, printer->model);
}

/* As in DYMO's driver, only the first two bytes count. Older models send no second. */
static ds_reply read_status(const uint8_t *reply, size_t size, ds_status *status)
{
    enum { FAILED = 0x04, HOT = 0x08, BLOCKED = 0x10, BUSY = 0x20, HAS_TAPE = 0x40, LONGEST = 8 };
    static const int widths_mm[] = {0, 6, 9, 12, 19, 24};

    if (size == 0)
        return DS_REPLY_PART;
    status->faults = !(reply[0] & HAS_TAPE) ? DS_PAPER_OUT
                     : reply[0] & BLOCKED   ? DS_JAMMED
                     : reply[0] & HOT       ? DS_TOO_HOT
                     : reply[0] & FAILED    ? DS_OTHER_FAULT
                                            : 0;
    status->is_busy = reply[0] & BUSY;
    if (size > 1 && reply[1] < DS_COUNT(widths_mm))
        status->loaded.width_um = 1000 * widths_mm[reply[1]];
    status->is_whole = size >= LONGEST;
    return DS_REPLY_ANSWER;
}

static bool opens_job(const uint8_t *bytes, size_t size)
{
    size_t at = 0;

    if (size > 3 && memcmp(bytes, "\033C\0\0", 4) == 0)
        at = 3;
    while (at < size && (bytes[at] == 0 || (size - at > 2 && memcmp(bytes + at, "\033A", 2) == 0)))
        at += bytes[at] ? 2 : 1;
    return size - at > 4 && memcmp(bytes + at, "\033C", 2) == 0 && bytes[at + 3] == DS_ESC &&
           (bytes[at + 4] == 'B' || bytes[at + 4] == 'D');
}

const ds_language ds_labelmanager = {
    .title = "DYMO-D1",
    .command_set = " ",
    .lacks = "print-darkness|print-speed|media-tracking|print-method|finish=peel|feed|drawer",
    .formats = "",
    .cuts_unasked = true,
    .chains = true,
    .write_sheet = write_sheet,
    .end_job = end_job,
    .question = DS_BYTES("\033A"),
    .greeting = DS_BYTES("\033C\0"),
    .tells_roll = true,
    .proof = DS_BY_ITS_ANSWER,
    .at_fault = DS_DISCARDS_JOB,
    .read_status = read_status,
    .opens_job = opens_job,
    .read_job = ds_labelmanager_read_job,
};
