/* Brother's raster language. Each label is a job of its own, as brother_ql sends it, so that a
 * cancel never leaves the printer waiting for a last page. Rows are plain, which suits every model.
 */
#include "printer/brother.h"

#include "printer/brother_parts.h"
#include "printer/brother_read.h"

enum {
    NARROW_HEAD_DOTS = 720,
    WIDE_HEAD_EXTRA_DOTS = 44, /* before the place where the narrow heads start */
    FLUSH_BYTES = 400,
    CONTINUOUS = 0x0A,
    DIE_CUT = 0x0B,
};

static int own_length_mm(const ds_roll *roll)
{
    return roll->own_length_mm ? roll->own_length_mm : roll->length_um / 1000;
}

static bool fit_stock(const ds_model *model, ds_stock *stock, ds_error *err)
{
    const ds_roll *roll = stock->media.roll;

    if (!roll)
        return ds_fail_option(err, "media-size", "media",
                              "Brother has no roll of %s; set media= to the name on the box, such "
                              "as DK-11209, or to a piece of a continuous roll, such as 62x40mm",
                              ds_roll_name(stock->media).text);
    if (roll->traits & DS_ROLL_RED && !(model->traits & DS_BROTHER_RED))
        return ds_fail_option(err, "media-size", "media",
                              "%s does not take the red and black roll; load another, and set "
                              "media= to that",
                              model->name);
    if (stock->length_dots && !roll->length_um && stock->length_dots < model->least_rows)
        return ds_fail_option(
            err, "media-size", "media",
            "%s cuts no piece shorter than %.0f mm; give media= that length or more", model->name,
            ds_mm(model->least_rows + 2 * roll->top_dots, model->pitch) + 0.5);
    return true;
}

static void write_settings(const ds_model *model, const ds_roll *roll, int rows, bool cuts,
                           ds_buffer *out)
{
    /* The printer is to check the roll's kind, width and length, and to prefer quality. */
    enum { CHECKS = 0xCE, AUTO_CUT = 0x40, CUT_AT_END = 0x08, TWO_COLOURS = 0x01 };

    DS_ADD(out, DS_ESC, 'i', 'z', CHECKS, roll->length_um ? DIE_CUT : CONTINUOUS,
           (uint8_t)ds_brother_width_mm(roll), (uint8_t)own_length_mm(roll), DS_WORD(rows), 0, 0, 0,
           0);
    if (model->traits & DS_CUTTER) {
        DS_ADD(out, DS_ESC, 'i', 'M', cuts ? AUTO_CUT : 0, DS_ESC, 'i', 'A', 1);
        DS_ADD(out, DS_ESC, 'i', 'K',
               (uint8_t)((cuts ? CUT_AT_END : 0) | (roll->traits & DS_ROLL_RED ? TWO_COLOURS : 0)));
    }
    DS_ADD(out, DS_ESC, 'i', 'd', DS_WORD(roll->length_um ? roll->feed_dots : roll->top_dots));
}

static void write_row(const ds_model *model, const ds_roll *roll, const ds_bitmap *dots, int y,
                      ds_buffer *out)
{
    static const ds_brother_row white;
    ds_brother_row row;
    uint8_t size = (uint8_t)(model->head_dots / 8);
    int extra_dots = model->head_dots > NARROW_HEAD_DOTS ? WIDE_HEAD_EXTRA_DOTS : 0;

    ds_brother_mirror(dots, y, roll->width_dots, roll->head_dots + extra_dots, &row);
    if (!(roll->traits & DS_ROLL_RED)) {
        DS_ADD(out, 'g', 0, size);
        ds_buffer_add(out, row.bytes, size);
        return;
    }
    /* The red and black roll refuses a job in one colour. */
    DS_ADD(out, 'w', 1, size);
    ds_buffer_add(out, row.bytes, size);
    DS_ADD(out, 'w', 2, size);
    ds_buffer_add(out, white.bytes, size);
}

static void write_sheet(ds_printer *printer, const ds_sheet *sheet, ds_order order, ds_buffer *out)
{
    static const uint8_t flush[FLUSH_BYTES];
    const ds_model *model = printer->model;
    const ds_roll *roll = printer->media.roll;
    int rows = roll->length_um ? roll->length_dots : ds_max(sheet->dots.height, model->least_rows);

    if (printer->labels_sent == 0) {
        ds_buffer_add(out, flush, sizeof flush);
        DS_ADD(out, DS_ESC, '@');
    }
    if (model->traits & DS_BROTHER_MODES)
        DS_ADD(out, DS_ESC, 'i', 'a', 1);
    write_settings(model, roll, rows, order.cut, out);
    for (int y = 0; y < rows; y++)
        write_row(model, roll, &sheet->dots, y, out);
    DS_ADD(out, DS_BROTHER_PRINT_AND_FEED);
}

static ds_media loaded_media(const uint8_t *block)
{
    int width_mm = block[10];
    int length_mm = (block[11] & 0x0F) == DIE_CUT ? block[17] : 0;
    bool is_red = block[25] & 0x80 && width_mm == 62 && length_mm == 0;

    /* The length of some rolls is given both with and without a part of the gap. */
    for (const ds_roll *roll = ds_brother_rolls; roll->names; roll++)
        if (ds_brother_width_mm(roll) == width_mm &&
            is_red == ((roll->traits & DS_ROLL_RED) != 0) &&
            (own_length_mm(roll) == length_mm || roll->length_um == 1000 * length_mm))
            return ds_roll_media(roll);
    return (ds_media){1000 * width_mm, 1000 * length_mm};
}

static unsigned faults_in(const uint8_t *block)
{
    return (block[8] & 0x03 ? DS_PAPER_OUT : 0U) | (block[8] & 0x04 ? DS_JAMMED : 0U) |
           (block[9] & 0x01 ? DS_WRONG_ROLL : 0U) | (block[9] & 0x10 ? DS_HEAD_OPEN : 0U) |
           (block[9] & 0x40 ? DS_PAPER_OUT : 0U) | (block[9] & 0x84 ? DS_OTHER_FAULT : 0U);
}

static ds_status read_block(const uint8_t *block)
{
    return (ds_status){faults_in(block), loaded_media(block)};
}

static ds_reply read_status(const uint8_t *reply, size_t size, ds_status *status)
{
    return ds_brother_read_status(reply, size, read_block, status);
}

const ds_language ds_brother = {
    .title = "Brother",
    .command_set = "PT-CBP",
    .lacks = "print-darkness|print-speed|media-tracking|print-method|finish=peel|feed|drawer",
    .formats = "",
    .rolls = ds_brother_rolls,
    .fit_stock = fit_stock,
    .cuts_unasked = true,
    .write_sheet = write_sheet,
    .question = DS_BYTES("\x1BiS"),
    .greeting = DS_BYTES("\0"),
    .tells_roll = true,
    .proof = DS_BY_RECEIPT,
    .at_fault = DS_DISCARDS_JOB,
    .read_status = read_status,
    .opens_job = ds_brother_opens_job,
    .read_job = ds_brother_read_job,
};
