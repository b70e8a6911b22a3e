/* TSC's TSPL and TSPL2, which most cheap shipping-label printers speak. */
#include "printer/tspl.h"

#include "base/text.h"
#include "base/value.h"
#include "printer/bands.h"
#include "printer/line_read.h"
#include "printer/model.h"

/* A maker's driver that sends bands puts no more in one. */
enum { MOST_BITMAP_BYTES = 25600, GAP_ROWS = 2, MOST_FEED_MM = 25 };

static int feed_mm(const ds_mechanism *m, ds_pitch pitch)
{
    return ds_round(ds_mm(ds_length_dots(m->feed, pitch), pitch));
}

static void advise(const ds_model *model, const ds_mechanism *m, const ds_report *report)
{
    if (feed_mm(m, model->pitch) > MOST_FEED_MM)
        ds_warn_option(report, "setting-limited", "feed",
                       "TSPL feeds at most %d mm, so feed is cut to that", MOST_FEED_MM);
}

static const char *model_lacks(const ds_model *model)
{
    if (model->traits & DS_TSPL_NO_SET)
        return "print-method|finish|drawer";
    if (model->traits & DS_TSPL_NO_PEELER)
        return "finish=peel|drawer";
    return model->traits & DS_TSPL_NO_DRAWER ? "drawer" : "";
}

static void write_size(const ds_printer *printer, const ds_sheet *sheet, ds_buffer *out)
{
    const int dots[] = {sheet->dots.width, sheet->dots.height};

    for (int i = 0; i < 2; i++) {
        int hundredths = ds_round(100 * ds_mm(dots[i], sheet->pitch));

        ds_buffer_add_text(out, i ? "," : "SIZE ");
        if (hundredths % 100 == 0 || printer->model->traits & DS_TSPL_WHOLE_MM)
            ds_buffer_format(out, "%d mm", ds_divide_up(hundredths, 100));
        else
            ds_buffer_format(out, "%d.%02d mm", hundredths / 100, hundredths % 100);
    }
    ds_buffer_add_text(out, "\r\n");
}

static void write_settings(const ds_printer *printer, ds_buffer *out)
{
    static const char *const tracking[] = {"GAP 3 mm,0 mm\r\n", "GAP 3 mm,0 mm\r\n",
                                           "BLINE 3 mm,0 mm\r\n", "GAP 0 mm,0 mm\r\n"};
    static const char *const transfer[] = {"", "SET RIBBON OFF\r\n", "SET RIBBON ON\r\n"};
    static const char *const finish[] = {"", "SET CUTTER OFF\r\nSET PEEL OFF\r\nSET TEAR ON\r\n",
                                         "SET CUTTER OFF\r\nSET PEEL ON\r\n",
                                         "SET PEEL OFF\r\nSET CUTTER OFF\r\n"};
    const ds_mechanism *m = &printer->mechanism;

    ds_buffer_format(out, "%sDIRECTION 0,0\r\nREFERENCE 0,0\r\n",
                     tracking[ds_printer_tracking(printer)]);
    if (m->has_darkness)
        ds_buffer_format(out, "DENSITY %d\r\n", ds_mechanism_darkness(m, 0, 8, 15));
    if (m->speed)
        ds_buffer_format(out, "SPEED %d\r\n", ds_mechanism_speed(m, 1, 12));
    if (m->feed.unit)
        ds_buffer_format(out, "OFFSET %d mm\r\n", ds_min(MOST_FEED_MM, feed_mm(m, printer->pitch)));
    ds_buffer_format(out, "%s%s", transfer[m->transfer], finish[m->finish]);
}

static void open_drawer(const ds_printer *printer, ds_buffer *out)
{
    ds_buffer_format(out, "CASHDRAWER %d,25,250\r\n", printer->mechanism.drawer == DS_DRAWER_PIN5);
}

static void write_bitmap(const ds_bitmap *dots, ds_box band, ds_buffer *out)
{
    ds_buffer_format(out, "BITMAP %d,%d,%d,%d,1,", 8 * band.left, band.top, ds_box_width(band),
                     ds_box_height(band));
    ds_add_inverted(dots, band, out);
    ds_buffer_add_text(out, "\r\n");
}

/* Other drivers send one picture at the origin, and some clones misplace any other. */
static void write_dots(const ds_bitmap *dots, ds_raster_format format, ds_buffer *out)
{
    ds_box band = {0, 0, (int)ds_bitmap_row_bytes(dots), dots->height};

    if (format != DS_RASTER_BANDS) {
        write_bitmap(dots, band, out);
        return;
    }
    for (int y = 0; !ds_box_empty(band = ds_next_band(dots, &y, GAP_ROWS, MOST_BITMAP_BYTES));)
        write_bitmap(dots, band, out);
}

static void write_sheet(ds_printer *printer, const ds_sheet *sheet, ds_order order, ds_buffer *out)
{
    const ds_bitmap *dots = &sheet->dots;
    bool cuts = order.cut != DS_CUT_NONE;

    /* Ends any line that an earlier job left half sent. */
    if (printer->labels_sent == 0)
        ds_buffer_add_text(out, "\r\n");
    if (dots->width != printer->width || dots->height != printer->height)
        write_size(printer, sheet, out);
    if (printer->labels_sent == 0)
        write_settings(printer, out);
    if (cuts != printer->cutter_on || (order.cut == DS_CUT_EACH) != printer->cutter_cuts_each)
        ds_buffer_format(out, "SET CUTTER %s\r\n",
                         order.cut == DS_CUT_EACH ? "1"
                         : cuts                   ? "BATCH"
                                                  : "OFF");
    printer->cutter_on = cuts;
    printer->cutter_cuts_each = order.cut == DS_CUT_EACH;

    ds_buffer_add_text(out, "CLS\r\n");
    write_dots(dots, printer->mechanism.format, out);
    ds_buffer_format(out, "PRINT 1,%d\r\n", order.copies);
    if (sheet->drawer && !ds_value_is("drawer", model_lacks(printer->model)))
        open_drawer(printer, out);
}

static void end_job(const ds_printer *printer, ds_buffer *out)
{
    /* The cutter's setting outlives even a power cut, so one that only a [cut] asked for is
     * undone. */
    if (printer->cutter_on && printer->mechanism.finish != DS_FINISH_CUT)
        ds_buffer_add_text(out, "SET CUTTER OFF\r\n");
    if (printer->mechanism.drawer)
        open_drawer(printer, out);
}

/* An answer is one byte, which a question that was asked again may repeat. */
static bool is_text(const uint8_t *reply, size_t size)
{
    int changes = 0;

    for (size_t i = 1; i < size; i++)
        changes += reply[i] != reply[i - 1] && ds_is_letter(reply[i]) && ds_is_letter(reply[i - 1]);
    return changes >= 2 || memmem(reply, size, "\r\n", 2);
}

/* Some clones send lines of text, asked or not, and never a status. */
static ds_reply read_status(const uint8_t *reply, size_t size, ds_status *status)
{
    static const unsigned bits[8] = {DS_HEAD_OPEN, DS_JAMMED, DS_PAPER_OUT, DS_RIBBON_OUT,
                                     DS_PAUSED,    0,         DS_HEAD_OPEN, DS_OTHER_FAULT};

    if (size == 0)
        return DS_REPLY_PART;
    if (is_text(reply, size))
        return DS_REPLY_REFUSAL;
    for (int i = 0; i < 8; i++)
        status->faults |= reply[size - 1] >> i & 1 ? bits[i] : 0;
    status->is_busy = reply[size - 1] & 0x20;
    return DS_REPLY_ANSWER;
}

static bool opens_job(const uint8_t *bytes, size_t size)
{
    return memmem(bytes, size, "CLS", 3) &&
           ds_has_line(bytes, size,
                       "^(!\\?)*(CLS *$|(SIZE|GAP|BLINE|DIRECTION|REFERENCE|DENSITY|SPEED) "
                       "+[0-9]|SETC? [A-Z]+ |CODEPAGE )|^(!\\?)+$",
                       true) &&
           ds_has_line(bytes, size, "^CLS *$", false);
}

const ds_language ds_tspl = {
    .title = "TSPL",
    .command_set = "TSPL",
    .lacks = "",
    .model_lacks = model_lacks,
    .formats = "whole|bands",
    .advise = advise,
    .counts_copies = true,
    .cuts_each = true,
    .write_sheet = write_sheet,
    .end_job = end_job,
    .open_drawer = open_drawer,
    /* Firmware that acts only on whole lines would else join it to the next command. */
    .question = DS_BYTES("\x1B!?\r\n"),
    .greeting = DS_BYTES("\r\n"),
    .proof = DS_BY_REST,
    .drop_held = DS_BYTES("\x1B!.\r\n"),
    .read_status = read_status,
    .opens_job = opens_job,
    .read_job = ds_tspl_read_job,
};
