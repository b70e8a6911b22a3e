/* Eltron's EPL2, of older Zebra desktop printers. */
#include "printer/epl2.h"

#include <stdlib.h>

#include "base/text.h"
#include "printer/bands.h"
#include "printer/line_read.h"
#include "printer/model.h"

enum { GAP_UM = 3000, BETWEEN_FORMS_UM = 1000 };

static void advise(const ds_model *model, const ds_mechanism *m, const ds_report *report)
{
    if (m->transfer && m->finish == DS_FINISH_CUT)
        ds_warn_option(report, "setting-ignored", "print-method",
                       "EPL2's command for print-method would switch the cutter off, so it is not "
                       "sent; set the method at the printer");
    if (!m->transfer && !(model->traits & DS_DIRECT_ONLY) &&
        (m->finish == DS_FINISH_TEAR || m->finish == DS_FINISH_PEEL))
        ds_warn_option(report, "setting-assumed", "print-method",
                       "EPL2 sets finish and print-method together, so direct printing is "
                       "assumed; with a ribbon, add print-method=ribbon");
}

static void write_settings(const ds_printer *printer, ds_buffer *out)
{
    const ds_mechanism *m = &printer->mechanism;
    bool direct = m->transfer != DS_TRANSFER_RIBBON;
    bool peels = m->finish == DS_FINISH_PEEL;

    /* The empty line ends any that an earlier job left half sent. */
    ds_buffer_add_text(out, "\nZT\n");
    if (m->has_darkness)
        ds_buffer_format(out, "D%d\n", ds_mechanism_darkness(m, 0, 8, 15));
    /* Below 3 inches a second, the codes count half inches from 1.5. */
    if (m->speed)
        ds_buffer_format(
            out, "S%d\n",
            m->speed >= 3 * DS_SPEED_AN_INCH
                ? ds_mechanism_speed(m, 3, 6)
                : ds_clamp(ds_divide_nearest(m->speed, DS_SPEED_AN_INCH / 2) - 2, 1, 3));
    /* One command sets all the options, so it cannot leave the method of printing as it was. */
    if ((m->transfer || m->finish) && m->finish != DS_FINISH_CUT)
        ds_buffer_format(out, "O%s%s%s\n", direct ? "D" : "", direct && peels ? "," : "",
                         peels ? "P" : "");
}

/* Q sets the length and the sensor together. Unless the user chose one, the printer keeps the
 * length that it measured. On a roll, the first number is only the feed between forms. */
static void write_length(const ds_printer *printer, int rows, ds_buffer *out)
{
    ds_tracking tracking = ds_printer_tracking(printer);
    int gap = ds_dots_nearest(GAP_UM, printer->pitch);

    if (tracking == DS_TRACKING_GAP)
        ds_buffer_format(out, "Q%d,%d\n", rows, gap);
    else if (tracking == DS_TRACKING_MARK)
        ds_buffer_format(out, "Q%d,B%d+0\n", rows, gap);
    else if (tracking == DS_TRACKING_CONTINUOUS)
        ds_buffer_format(out, "Q%d,0\n", ds_dots_nearest(BETWEEN_FORMS_UM, printer->pitch));
}

static void write_row(const ds_bitmap *dots, ds_box row, ds_buffer *out)
{
    ds_buffer_format(out, "GW%d,%d,%d,1\n", 8 * row.left, row.top, ds_box_width(row));
    ds_add_inverted(dots, row, out);
    ds_buffer_add_byte(out, '\n');
}

static void write_sheet(ds_printer *printer, const ds_sheet *sheet, ds_order order, ds_buffer *out)
{
    const ds_bitmap *dots = &sheet->dots;
    int bottom = 0;
    ds_box row;

    if (printer->labels_sent == 0)
        write_settings(printer, out);
    if (dots->width != printer->width)
        ds_buffer_format(out, "q%d\n", 8 * (int)ds_bitmap_row_bytes(dots));
    if (dots->height != printer->height)
        write_length(printer, dots->height, out);
    ds_buffer_add_text(out, "N\n");
    /* A row to a command is what has had the most use in the field. */
    for (int y = 0; !ds_box_empty(row = ds_next_band(dots, &y, 0, 0)); bottom = row.bottom)
        write_row(dots, row, out);
    /* On a roll, a last white row gives the picture its length. On a label that is shorter than its
     * name says, it would be an error. */
    if (bottom < dots->height && ds_printer_tracking(printer) == DS_TRACKING_CONTINUOUS)
        write_row(dots, ds_box_at(0, dots->height - 1, 1, 1), out);
    ds_buffer_format(out, "P%d\n%s", order.copies, order.cut ? "C\n" : "");
}

static ds_reply read_status(const uint8_t *reply, size_t size, ds_status *status)
{
    /* Code 7 stands for the ribbon too. */
    static const unsigned codes[][2] = {{7, DS_PAPER_OUT},    {11, DS_HEAD_OPEN},
                                        {12, DS_PAUSED},      {81, DS_JAMMED},
                                        {82, DS_OTHER_FAULT}, {84, DS_OTHER_FAULT}};

    if (size < 3 || reply[size - 1] != '\n')
        return DS_REPLY_PART;
    while (size > 2 && !ds_is_digit(reply[size - 1]))
        size--;
    for (int i = 0; i < DS_COUNT(codes); i++)
        if (codes[i][0] == (unsigned)((reply[size - 2] - '0') * 10 + reply[size - 1] - '0'))
            status->faults = codes[i][1];
    status->is_busy = memcmp(reply + size - 2, "50", 2) == 0;
    status->is_whole = true;
    return DS_REPLY_ANSWER;
}

static bool opens_job(const uint8_t *bytes, size_t size)
{
    return (memmem(bytes, size, "N\n", 2) || memmem(bytes, size, "N\r\n", 3)) &&
           ds_has_line(bytes, size,
                       "^(N|EPL2|\\^ee|[qSD][0-9]+|Q[0-9]+,.*|R[0-9]+,[0-9]+|I[78],.*|O[DPC,0-9]*|"
                       "Z[TB]|J[FB])$",
                       true) &&
           ds_has_line(bytes, size, "^N$", false) &&
           ds_has_line(bytes, size, "^(GW|LO|[ABbX])[0-9]+,[0-9]+,", false);
}

const ds_language ds_epl2 = {
    .title = "EPL2",
    .command_set = "EPL",
    .lacks = "drawer|feed",
    .formats = "",
    .advise = advise,
    .counts_copies = true,
    .write_sheet = write_sheet,
    .question = DS_BYTES("\n^ee\n"),
    .greeting = DS_BYTES("\n"),
    .proof = DS_BY_REST,
    .read_status = read_status,
    .opens_job = opens_job,
    .read_job = ds_epl2_read_job,
};
