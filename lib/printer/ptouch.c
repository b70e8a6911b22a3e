/* The head is 25 mm before the cutter, and each job of the printer's starts with that much blank
 * tape. So the labels are the pages of one job, and only the last is fed out. */
#include "printer/ptouch.h"

#include "printer/brother_parts.h"
#include "printer/brother_read.h"

enum { NARROW_HEAD_DOTS = 128, FLUSH_BYTES = 200, PACKBITS = 2 };

typedef struct {
    int rows;
    bool is_first, is_last; /* of its chain */
    bool cuts, half_cuts;
    bool checks_tape;
} page;

static void write_settings(const ds_printer *printer, page p, ds_buffer *out)
{
    enum {
        RECOVERS = 0x80,
        CHECKS_WIDTH = 0x04,
        AUTO_CUT = 0x40,
        HALF_CUT = 0x04,
        FEED_OUT = 0x08
    };
    static const uint8_t flush[FLUSH_BYTES];
    const ds_model *model = printer->model;
    const ds_roll *tape = printer->media.roll;
    bool marks_last = model->head_dots > NARROW_HEAD_DOTS;

    if (p.is_first) {
        ds_buffer_add(out, flush, sizeof flush);
        DS_ADD(out, DS_ESC, '@');
    }
    DS_ADD(out, DS_ESC, 'i', 'a', 1);
    DS_ADD(out, DS_ESC, 'i', 'z', p.checks_tape ? RECOVERS | CHECKS_WIDTH : RECOVERS, 0,
           (uint8_t)ds_brother_width_mm(tape), 0, DS_WORD(p.rows), 0, 0,
           p.is_last && marks_last ? 2 : !p.is_first, 0);
    DS_ADD(out, DS_ESC, 'i', 'M', p.cuts ? AUTO_CUT : 0);
    if (p.cuts && model->traits & DS_PTOUCH_COUNTS_CUTS)
        DS_ADD(out, DS_ESC, 'i', 'A', 1);
    DS_ADD(out, DS_ESC, 'i', 'K', p.half_cuts ? FEED_OUT | HALF_CUT : FEED_OUT);
    /* The E550W cuts only what is compressed. */
    DS_ADD(out, DS_ESC, 'i', 'd', DS_WORD(tape->top_dots), 'M', PACKBITS);
}

/* Most of a row is the white beside the tape, which is passed over a word at a time. */
static int run_at(const uint8_t *row, int at, int size)
{
    int end = at + 1;

    while (row[at] == 0 && end + 8 <= size && ds_word_load_unordered(row + end) == 0)
        end += 8;
    while (end < size && row[end] == row[at])
        end++;
    return end - at;
}

/* PackBits. A row that it would lengthen by more than a byte must go as it is. */
static int pack(const uint8_t *row, int size, uint8_t *packed)
{
    int length = 0;
    int literal = -1; /* where the count of the bytes that are being copied is */

    for (int at = 0, run = 0; at < size && length <= size; at += run) {
        run = run_at(row, at, size);
        if (run > 1 || literal < 0) {
            literal = run > 1 ? -1 : length;
            packed[length++] = (uint8_t)(1 - run);
        } else {
            packed[literal]++;
        }
        packed[length++] = row[at];
    }
    if (length <= size)
        return length;
    packed[0] = (uint8_t)(size - 1);
    memcpy(packed + 1, row, (size_t)size);
    return size + 1;
}

static void write_rows(const ds_printer *printer, const ds_bitmap *dots, ds_buffer *out)
{
    enum { HEAD = 3 };
    const ds_roll *tape = printer->media.roll;
    uint8_t command[HEAD + DS_BROTHER_MOST_ROW_BYTES + 2];
    size_t size = 0;

    for (int y = 0; y < dots->height; y++) {
        if (y == 0 || !ds_bitmap_row_repeats(dots, y)) {
            ds_brother_row row;
            bool has_ink = ds_brother_mirror(dots, y, tape->width_dots, tape->head_dots, &row);
            int length =
                has_ink ? pack(row.bytes, printer->model->head_dots / 8, command + HEAD) : 0;

            memcpy(command, (const uint8_t[]){has_ink ? 'G' : 'Z', DS_WORD(length)}, HEAD);
            size = has_ink ? HEAD + (size_t)length : 1;
        }
        ds_buffer_add(out, command, size);
    }
}

static void write_white(int rows, ds_buffer *out)
{
    for (int y = 0; y < rows; y++)
        ds_buffer_add_byte(out, 'Z');
}

/* Cutting after every label wastes nothing, since the cut is made while the next one prints. */
static page plan_page(const ds_printer *printer, ds_order order)
{
    const ds_mechanism *m = &printer->mechanism;
    bool has_half_cutter = printer->model->traits & DS_PTOUCH_HALF_CUTTER;
    bool parts = m->finish != DS_FINISH_TEAR;
    bool cuts_each = m->finish ? parts && m->cut_every <= 1 : !has_half_cutter;
    page p = {.is_first = printer->labels_sent == 0 || printer->chained == 0,
              .is_last = order.is_last || (order.cut && !cuts_each),
              .half_cuts = has_half_cutter && parts && !cuts_each,
              .checks_tape = true};

    /* Brother's own driver asks for both cuts on a single label. */
    p.cuts = cuts_each || (parts && p.is_first && p.is_last);
    return p;
}

static void write_sheet(ds_printer *printer, const ds_sheet *sheet, ds_order order, ds_buffer *out)
{
    page p = plan_page(printer, order);
    int white = ds_max(0, printer->model->least_rows - sheet->dots.height);

    p.rows = sheet->dots.height + white;
    write_settings(printer, p, out);
    write_white(white / 2, out);
    write_rows(printer, &sheet->dots, out);
    write_white(white - white / 2, out);
    DS_ADD(out, p.is_last ? DS_BROTHER_PRINT_AND_FEED : DS_BROTHER_PRINT);
    printer->chained = p.is_last ? 0 : printer->chained + 1;
}

/* A job that was cancelled has left its latest label inside. Only a page can feed that out. */
static void end_job(const ds_printer *printer, ds_buffer *out)
{
    if (printer->chained == 0 || printer->labels_sent == 0)
        return;

    page blank = plan_page(printer, (ds_order){1, .is_last = true});
    blank.rows = printer->model->least_rows;
    blank.checks_tape = false;
    write_settings(printer, blank, out);
    write_white(blank.rows, out);
    DS_ADD(out, DS_BROTHER_PRINT_AND_FEED);
}

/* The PT-P900W's code is given as either of two. */
static const char *const models_by_code[UINT8_MAX + 1] = {
    [0x66] = "brother-pt-e550w", [0x67] = "brother-pt-p700",   [0x68] = "brother-pt-p750w",
    [0x69] = "brother-pt-p900w", [0x6F] = "brother-pt-p900w",  [0x70] = "brother-pt-p950nw",
    [0x71] = "brother-pt-p900",  [0x76] = "brother-pt-p710bt", [0x78] = "brother-pt-p910bt"};

static ds_status read_block(const uint8_t *block)
{
    enum { UNKNOWN_KIND = 0xFF, NARROWEST_MM = 4, NARROWEST_UM = 3500 };
    int width_um = block[10] == NARROWEST_MM ? NARROWEST_UM : 1000 * block[10];
    /* Until it is made to print, only a width of 0 may show that it has no tape. */
    unsigned faults = block[9] & 0x10                ? DS_HEAD_OPEN
                      : block[8] & 0x03 || !width_um ? DS_PAPER_OUT
                                                     : 0;

    faults |= (block[8] & 0x04 ? DS_JAMMED : 0U) | (block[8] & 0x08 ? DS_LOW_BATTERY : 0U) |
              (block[9] & 0x20 ? DS_TOO_HOT : 0U) | (block[9] & 0x04 ? DS_OTHER_FAULT : 0U) |
              (block[9] & 0x01 || block[11] == UNKNOWN_KIND ? DS_WRONG_ROLL : 0U);
    return (ds_status){faults, {width_um}, models_by_code[block[4]]};
}

static ds_reply read_status(const uint8_t *reply, size_t size, ds_status *status)
{
    return ds_brother_read_status(reply, size, read_block, status);
}

const ds_language ds_ptouch = {
    .title = "P-touch",
    .command_set = "PT-CBP",
    .lacks = "print-darkness|print-speed|media-tracking|print-method|finish=peel|feed|drawer",
    .formats = "",
    .chains = true,
    .write_sheet = write_sheet,
    .end_job = end_job,
    .question = DS_BYTES("\x1BiS"),
    .greeting = DS_BYTES("\0"),
    .tells_roll = true,
    .proof = DS_BY_RECEIPT,
    .at_fault = DS_DISCARDS_JOB,
    .read_status = read_status,
    .opens_job = ds_ptouch_opens_job,
    .read_job = ds_brother_read_job,
};
