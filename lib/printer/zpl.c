/* Zebra's ZPL II. Each label is one ^XA ... ^XZ format with its graphics inline. */

#include "printer/zpl.h"

#include "base/text.h"
#include "printer/bands.h"
#include "printer/line_read.h"
#include "printer/model.h"
#include "printer/zpl_graphic.h"
#include "printer/zpl_status.h"

enum {
    MOST_FIELD_BYTES = 99999,
    MOST_FEED_ROWS = 120,
    /* A white row costs a byte, and a new field about this many. */
    FIELD_COST_ROWS = 32,
};

static void advise(const ds_model *model, const ds_mechanism *m, const ds_report *report)
{
    ds_pitch pitch = model->pitch;

    if (ds_length_dots(m->feed, pitch) > MOST_FEED_ROWS)
        ds_warn_option(report, "setting-limited", "feed",
                       "ZPL feeds at most %.0f mm, so feed is cut to that",
                       ds_mm(MOST_FEED_ROWS, pitch));
}

static void write_settings(const ds_printer *printer, ds_buffer *out)
{
    static const char *const tracking[] = {"", "^MNY", "^MNM", "^MNN"};
    static const char *const transfer[] = {"", "^MTD", "^MTT"};
    static const char *const finish[] = {"", "^MMT", "^MMP", "^MMC"};
    const ds_mechanism *m = &printer->mechanism;

    /* Other software may have left any of these set, and each would move or scale the dots. */
    ds_buffer_add_text(out, "^MUd,200,200^JMA^MCY^LH0,0^LS0^PON^PMN^LRN");
    ds_buffer_format(out, "%s%s%s", tracking[ds_printer_tracking(printer)], transfer[m->transfer],
                     finish[m->finish]);
    if (m->has_darkness)
        ds_buffer_format(out, "^MD%d", ds_mechanism_darkness(m, -30, 0, 30));
    if (m->speed)
        ds_buffer_format(out, "^PR%d", ds_mechanism_speed(m, 1, 14));
    if (m->feed.unit)
        ds_buffer_format(out, "~TA%03d",
                         ds_min(MOST_FEED_ROWS, ds_length_dots(m->feed, printer->pitch)));
}

static void write_fields(const ds_printer *printer, const ds_bitmap *dots, ds_buffer *out)
{
    bool z64 = printer->mechanism.format == DS_RASTER_Z64;
    size_t before = out->size;
    ds_box band;

    for (int y = 0;
         !ds_box_empty(band = ds_next_band(dots, &y, z64 ? dots->height : FIELD_COST_ROWS,
                                           MOST_FIELD_BYTES));) {
        int total = ds_box_width(band) * ds_box_height(band);

        ds_buffer_format(out, "^FO%d,%d^GFA,%d,%d,%d,", band.left * 8, band.top, total, total,
                         ds_box_width(band));
        (z64 ? ds_zpl_pack_z64 : ds_zpl_pack_runs)(dots, band, out);
        ds_buffer_add_text(out, "^FS\n");
    }
    /* A format without a field would feed no label. */
    if (out->size == before)
        ds_buffer_add_text(out, "^FO0,0^GFA,1,1,1,00^FS\n");
}

static void write_sheet(ds_printer *printer, const ds_sheet *sheet, ds_order order, ds_buffer *out)
{
    ds_buffer_add_text(out, "^XA");
    if (printer->labels_sent == 0)
        write_settings(printer, out);
    printer->cutter_on |= printer->mechanism.finish == DS_FINISH_CUT;
    if (order.cut && !printer->cutter_on)
        ds_buffer_add_text(out, "^MMC");
    printer->cutter_on |= order.cut != DS_CUT_NONE;
    /* In cutter mode every format ends in a cut, unless ^XB says not to. */
    if (printer->cutter_on && !order.cut)
        ds_buffer_add_text(out, "^XB");
    ds_buffer_format(out, "^PW%d^LL%d", sheet->dots.width, sheet->dots.height);
    /* Settings count only before the first ^FS, and a comment ends in one. */
    if (printer->labels_sent == 0)
        ds_buffer_format(out, "^FX" DS_ZPL_PITCH_COMMENT "%d^FS", printer->pitch);
    ds_buffer_add_byte(out, '\n');
    write_fields(printer, &sheet->dots, out);
    ds_buffer_format(out, "^PQ%d", order.copies);
    if (order.cut)
        ds_buffer_format(out, ",%d,0,Y", order.cut == DS_CUT_EACH ? 1 : order.copies);
    ds_buffer_add_text(out, "^XZ\n");
}

/* What only this job asked for must not outlast it. */
static void end_job(const ds_printer *printer, ds_buffer *out)
{
    const ds_mechanism *m = &printer->mechanism;
    const char *mode = !printer->cutter_on || m->finish == DS_FINISH_CUT ? ""
                       : m->finish == DS_FINISH_PEEL                     ? "^MMP"
                                                                         : "^MMT";

    if (*mode || m->darkness)
        ds_buffer_format(out, "^XA%s%s^XZ\n", mode, m->darkness ? "^MD0" : "");
}

/* Prose may open with ^ or ~ too, but then goes on in words. */
static bool opens_job(const uint8_t *bytes, size_t size)
{
    /* Besides a format, jobs open with a download, a setting, or ZebraDesigner's preamble. */
    static const char opening[] =
        "^ *(\\$\\{)?(\\^[Xx][Aa] *($|[~^])|CT~~|~[Dd][GgYy][^ ]*,|"
        "~([Ss][Dd]|[Tt][Aa]) ?-?[0-9]+ *($|[~^])|~([Jj][Aa]|[Hh][Ss]|C[TCD].) *($|[~^]))";
    static const char any_command[] = "^ *(\\^FX|[~^][A-Z][A-Z0-9@])";
    const uint8_t *caret = memchr(bytes, '^', size);

    if (!caret && !memchr(bytes, '~', size))
        return false;
    /* STX stands for ^XA. */
    if (caret && memchr(bytes, '\x02', (size_t)(caret - bytes)) &&
        ds_has_line(bytes, size, any_command, true))
        return true;
    if (size > 3 && memcmp(bytes, "\xEF\xBB\xBF", 3) == 0) {
        bytes += 3;
        size -= 3;
    }
    return ds_has_line(bytes, size, opening, true) ||
           (ds_has_line(bytes, size, any_command, true) &&
            (memmem(bytes, size, "^FS", 3) || memmem(bytes, size, "^XZ", 3) ||
             ds_has_line(bytes, size, "\\^XA *($|[~^])", false)) &&
            memmem(bytes, size, "^XA", 3));
}

const ds_language ds_zpl = {
    .title = "ZPL",
    .command_set = "ZPL",
    .lacks = "drawer",
    .formats = "run-length|z64",
    .advise = advise,
    .counts_copies = true,
    .cuts_each = true,
    .end_job = end_job,
    .question = DS_BYTES("~HS~HQES\n"),
    .greeting = DS_BYTES("\n"),
    .proof = DS_BY_COUNTS,
    .drop_held = DS_BYTES("~JA\n"),
    .drop_part = DS_BYTES("~JX\n"),
    .read_status = ds_zpl_read_status,
    .write_sheet = write_sheet,
    .opens_job = opens_job,
};
