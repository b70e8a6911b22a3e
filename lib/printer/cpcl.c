#include "printer/cpcl.h"

#include "printer/bands.h"
#include "printer/line_read.h"
#include "printer/model.h"

static void write_settings(const ds_mechanism *m, ds_buffer *out)
{
    if (m->has_darkness)
        ds_buffer_format(out, "TONE %d\r\n", ds_mechanism_darkness(m, -99, 0, 200));
    if (m->speed)
        ds_buffer_format(out, "SPEED %d\r\n", ds_mechanism_speed(m, 1, 5));
    if (m->tracking == DS_TRACKING_GAP || m->tracking == DS_TRACKING_MARK)
        ds_buffer_format(out, "%s-SENSE\r\n", m->tracking == DS_TRACKING_GAP ? "GAP" : "BAR");
}

static void write_sheet(ds_printer *printer, const ds_sheet *sheet, ds_order order, ds_buffer *out)
{
    enum { MOST_COPIES = 1024 };
    const ds_bitmap *dots = &sheet->dots;

    for (int left = order.copies; left > 0; left -= MOST_COPIES) {
        ds_box row;

        ds_buffer_format(out, "! 0 200 200 %d %d\r\nPAGE-WIDTH %d\r\n", dots->height,
                         ds_min(left, MOST_COPIES), dots->width);
        write_settings(&printer->mechanism, out);
        /* A row to a command, as CUPS sends it. */
        for (int y = 0; !ds_box_empty(row = ds_next_band(dots, &y, 0, 0));) {
            ds_buffer_format(out, "CG %d 1 %d %d ", ds_box_width(row), 8 * row.left, row.top);
            ds_buffer_add(out, ds_bitmap_row(dots, row.top) + row.left, (size_t)ds_box_width(row));
            ds_buffer_add_text(out, "\r\n");
        }
        /* FORM feeds to the next label's edge, which a roll does not have. */
        if (ds_printer_tracking(printer) != DS_TRACKING_CONTINUOUS)
            ds_buffer_add_text(out, "FORM\r\n");
        ds_buffer_add_text(out, "PRINT\r\n");
    }
}

/* The other bits are for busy, a low battery and a reset, none of which stops it. */
static ds_reply read_status(const uint8_t *reply, size_t size, ds_status *status)
{
    if (size == 0)
        return DS_REPLY_PART;
    if (memmem(reply, size, "\r\n", 2))
        return DS_REPLY_REFUSAL;
    status->faults =
        (reply[size - 1] & 0x02 ? DS_PAPER_OUT : 0U) | (reply[size - 1] & 0x04 ? DS_HEAD_OPEN : 0U);
    status->is_busy = reply[size - 1] & 0x01;
    return DS_REPLY_ANSWER;
}

static bool opens_job(const uint8_t *bytes, size_t size)
{
    return memchr(bytes, '!', size) &&
           ds_has_line(bytes, size, "^h*! +[0-9.]+( +[0-9.]+){4} *$", true);
}

const ds_language ds_cpcl = {
    .title = "CPCL",
    .command_set = "CPCL",
    .lacks = "print-method|finish|feed|drawer",
    .formats = "",
    .counts_copies = true,
    .write_sheet = write_sheet,
    .question = DS_BYTES("\x1Bh"),
    .greeting = DS_BYTES("\r\n"),
    .proof = DS_BY_REST,
    .read_status = read_status,
    .opens_job = opens_job,
    .read_job = ds_cpcl_read_job,
};
