/* In both languages the head's first dot and first row are those of the printable area. */
#include "printer/dymo.h"

#include "base/text.h"
#include "printer/bands.h"
#include "printer/dymo_read.h"
#include "printer/model.h"

enum {
    /* More than any row has, so that they end one that an earlier job left half sent. */
    ESCAPES_TO_RESYNC = 312,
    MOST_SKIPPED_ROWS = 255,
    ENDLESS = 0xFFFF,
    STATUS_550_SIZE = 32,
};

/* A size that DYMO does not sell loses what its like does. */
static bool fit_stock(const ds_model *model, ds_stock *stock, ds_error *err)
{
    enum { SIDES_DOTS = 30, BOTTOM_ROWS = 18, LONG_TOP_ROWS = 69, LONGEST_SHORT_ROWS = 400 };

    (void)err;
    if (stock->media.roll)
        return true;
    stock->width_dots = ds_clamp(stock->paper_dots - SIDES_DOTS, 1, model->head_dots);
    if (stock->length_dots) {
        stock->paper_rows = stock->length_dots;
        stock->top_rows = stock->paper_rows > LONGEST_SHORT_ROWS ? LONG_TOP_ROWS : BOTTOM_ROWS;
        stock->length_dots = ds_max(1, stock->paper_rows - stock->top_rows - BOTTOM_ROWS);
    }
    return true;
}

static bool is_endless(const ds_printer *printer)
{
    return ds_printer_tracking(printer) == DS_TRACKING_CONTINUOUS;
}

/* How far the printer looks for the hole between labels. */
static int search_rows(const ds_printer *printer)
{
    enum { MOST_ROWS = 0x7FFF };
    const ds_roll *roll = printer->media.roll;
    int um = roll && roll->own_length_mm ? 1000 * roll->own_length_mm : printer->media.length_um;

    return is_endless(printer) ? ENDLESS : ds_min(MOST_ROWS, ds_dots_nearest(um, DS_PITCH_300_DPI));
}

static void skip_rows(int rows, ds_buffer *out)
{
    for (; rows > 0; rows -= MOST_SKIPPED_ROWS)
        DS_ADD(out, DS_ESC, 'f', 1, (uint8_t)ds_min(rows, MOST_SKIPPED_ROWS));
}

static void write_sheet(ds_printer *printer, const ds_sheet *sheet, ds_order order, ds_buffer *out)
{
    const ds_mechanism *m = &printer->mechanism;
    const ds_bitmap *dots = &sheet->dots;
    size_t row_bytes = ds_bitmap_row_bytes(dots);
    int search = search_rows(printer);
    int white = 0;

    (void)order;
    if (printer->labels_sent == 0) {
        for (int i = 0; i < ESCAPES_TO_RESYNC; i++)
            ds_buffer_add_byte(out, DS_ESC);
        /* No offsets, square dots, and one of four densities. */
        DS_ADD(out, DS_ESC, 'Q', 0, 0, DS_ESC, 'B', 0, DS_ESC, 'h', DS_ESC,
               (uint8_t) "cdeg"[m->has_darkness ? ds_mechanism_darkness(m, 0, 2, 3) : 2]);
    }
    DS_ADD(out, DS_ESC, 'L', (uint8_t)(search >> 8), (uint8_t)search, DS_ESC, 'D',
           (uint8_t)row_bytes);
    for (int y = 0; y < dots->height; y++) {
        /* A label of nothing but skipped rows might not be fed. */
        if (y > 0 && ds_is_white_row(dots, y)) {
            white++;
            continue;
        }
        skip_rows(white, out);
        white = 0;
        ds_buffer_add_byte(out, DS_DYMO_ROW);
        ds_buffer_add(out, ds_bitmap_row(dots, y), row_bytes);
    }
    skip_rows(is_endless(printer) ? white : 0, out);
    DS_ADD(out, DS_ESC, 'G');
}

static void end_job(const ds_printer *printer, ds_buffer *out)
{
    (void)printer;
    DS_ADD(out, DS_ESC, 'E');
}

static ds_reply read_status(const uint8_t *reply, size_t size, ds_status *status)
{
    if (size == 0)
        return DS_REPLY_PART;

    /* The bit for an error comes with either of the others too. */
    int byte = reply[size - 1];
    status->faults = byte & 0x20   ? DS_PAPER_OUT
                     : byte & 0x40 ? DS_JAMMED
                     : byte & 0x80 ? DS_OTHER_FAULT
                                   : 0;
    status->is_whole = true;
    return DS_REPLY_ANSWER;
}

static bool opens_job(const uint8_t *bytes, size_t size)
{
    enum { FEWEST_ESCAPES = 16 };
    size_t count = 0;

    while (count < size && bytes[count] == DS_ESC)
        count++;
    return count >= FEWEST_ESCAPES;
}

const ds_language ds_dymo = {
    .title = "DYMO",
    .command_set = " ",
    .lacks = "print-speed|media-tracking=mark|print-method|finish|feed|drawer",
    .formats = "",
    .rolls = ds_dymo_rolls,
    .fit_stock = fit_stock,
    .write_sheet = write_sheet,
    .end_job = end_job,
    .question = DS_BYTES("\033A"),
    .greeting = DS_BYTES("\x1Bh"),
    .proof = DS_BY_ITS_ANSWER,
    .at_fault = DS_DISCARDS_JOB,
    .read_status = read_status,
    .opens_job = opens_job,
    .read_job = ds_dymo_read_job,
};

static void write_550_sheet(ds_printer *printer, const ds_sheet *sheet, ds_order order,
                            ds_buffer *out)
{
    const ds_mechanism *m = &printer->mechanism;
    const ds_bitmap *dots = &sheet->dots;
    size_t row_bytes = ds_bitmap_row_bytes(dots);

    (void)order;
    /* The job's number, its density in per cent, square dots, and ordinary paper. */
    if (printer->labels_sent == 0)
        DS_ADD(out, DS_ESC, 's', 1, 0, 0, 0, DS_ESC, 'C',
               (uint8_t)(m->has_darkness ? ds_mechanism_darkness(m, 70, 100, 130) : 100), DS_ESC,
               'h', DS_ESC, 'M', 0, 0, 0, 0, 0, 0, 0, 0);
    DS_ADD(out, DS_ESC, 'L', DS_WORD(is_endless(printer) ? ENDLESS : 0), DS_ESC, 'n',
           DS_WORD(printer->labels_sent + 1));
    DS_ADD(out, DS_ESC, 'D', 1, 2, DS_WORD(dots->height), 0, 0, DS_WORD(8 * row_bytes), 0, 0);
    for (int y = 0; y < dots->height; y++)
        ds_buffer_add(out, ds_bitmap_row(dots, y), row_bytes);
    DS_ADD(out, DS_ESC, 'G');
}

static void end_550_job(const ds_printer *printer, ds_buffer *out)
{
    (void)printer;
    DS_ADD(out, DS_ESC, 'E', DS_ESC, 'Q');
}

static unsigned faults_of_550(const uint8_t *block)
{
    enum { FAILED = 2, CANCELLED = 3 };
    enum { OPEN = 1, NO_ROLL = 2, BADLY_SEATED = 3, EMPTY = 5, JAM = 9, COUNTERFEIT = 10 };
    static const unsigned of_bay[] = {
        [OPEN] = DS_HEAD_OPEN,  [NO_ROLL] = DS_PAPER_OUT, [BADLY_SEATED] = DS_WRONG_ROLL,
        [EMPTY] = DS_PAPER_OUT, [JAM] = DS_JAMMED,        [COUNTERFEIT] = DS_WRONG_ROLL};
    bool is_hot = block[8] == 1;

    if (block[10] < DS_COUNT(of_bay) && of_bay[block[10]])
        return of_bay[block[10]];
    if (is_hot || block[0] == FAILED || block[0] == CANCELLED)
        return DS_OTHER_FAULT;
    /* It is free for a new job only when its state and its job's number are both zero. */
    return memcmp(block, "\0\0\0\0\0", 5) != 0 ? DS_IN_USE : 0;
}

static ds_reply read_550_status(const uint8_t *reply, size_t size, ds_status *status)
{
    char article[13] = "";

    if (size == 0 || size % STATUS_550_SIZE != 0)
        return DS_REPLY_PART;

    const uint8_t *block = reply + size - STATUS_550_SIZE;
    for (size_t i = 0;
         i < sizeof article - 1 && (ds_is_digit(block[11 + i]) || ds_is_letter(block[11 + i])); i++)
        article[i] = (char)block[11 + i];

    const ds_roll *roll = ds_roll_named(ds_dymo_rolls, article);
    *status = (ds_status){faults_of_550(block), roll ? ds_roll_media(roll) : (ds_media){0},
                          .is_whole = true};
    return DS_REPLY_ANSWER;
}

static bool opens_550_job(const uint8_t *bytes, size_t size)
{
    size_t at = 0;

    while (size - at > 3 && memcmp(bytes + at, "\033A", 2) == 0 && bytes[at + 2] <= 2)
        at += 3;
    return size - at > 7 && memcmp(bytes + at, "\x1Bs", 2) == 0 && bytes[at + 6] == DS_ESC;
}

const ds_language ds_dymo550 = {
    .title = "DYMO550",
    .command_set = " ",
    .lacks = "print-speed|media-tracking=mark|print-method|finish|feed|drawer",
    .formats = "",
    .rolls = ds_dymo_rolls,
    .fit_stock = fit_stock,
    .write_sheet = write_550_sheet,
    .end_job = end_550_job,
    .question = DS_BYTES("\033A\0"),
    .greeting = DS_BYTES("\033A\0"),
    .dialogue = &(const ds_dialogue){DS_BYTES("\033A\1"), DS_BYTES("\033A\2"), DS_BYTES("\033Q")},
    .tells_roll = true,
    .proof = DS_BY_ITS_ANSWER,
    .at_fault = DS_DISCARDS_LABEL,
    .read_status = read_550_status,
    .opens_job = opens_550_job,
    .read_job = ds_dymo550_read_job,
};
