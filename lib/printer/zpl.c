/* Zebra's ZPL II. Each label is one ^XA ... ^XZ format with its graphics inline. */
#include "printer/zpl.h"

#include "base/text.h"
#include "printer/model.h"
#include "printer/zpl_graphic.h"

enum {
    MOST_FIELD_BYTES = 99999,
    /* A white row costs a byte, and a new field about this many. */
    FIELD_COST_ROWS = 32,
};

static bool is_white(const ds_bitmap *dots, int y)
{
    return ds_row_find(ds_bitmap_row(dots, y), 0, dots->width, true) == dots->width;
}

/* Where the field that starts with the inked row `top` should end. */
static int field_bottom(const ds_bitmap *dots, int top)
{
    int limit = ds_min(dots->height, top + MOST_FIELD_BYTES / (int)ds_bitmap_row_bytes(dots));
    int bottom = top + 1;

    for (int y = bottom; y < limit && y - bottom < FIELD_COST_ROWS; y++)
        if (!is_white(dots, y))
            bottom = y + 1;
    return bottom;
}

static void write_field(const ds_bitmap *dots, int top, int bottom, ds_buffer *out)
{
    ds_box ink = ds_bitmap_ink(dots, (ds_box){0, top, dots->width, bottom});
    ds_box bytes = {ink.left / 8, top, (ink.right + 7) / 8, bottom};
    int total = ds_box_width(bytes) * ds_box_height(bytes);

    ds_buffer_format(out, "^FO%d,%d^GFA,%d,%d,%d,", bytes.left * 8, top, total, total,
                     ds_box_width(bytes));
    ds_zpl_pack_runs(dots, bytes, out);
    ds_buffer_add_text(out, "^FS\n");
}

static void write_sheet(const ds_printer *printer, const ds_sheet *sheet, ds_buffer *out)
{
    const ds_bitmap *dots = &sheet->dots;
    bool blank = true;

    ds_buffer_add_text(out, "^XA");
    /* Other software may have left any of these set, and each would move or scale the dots. */
    if (printer->labels_sent == 0)
        ds_buffer_format(out,
                         "^FX" DS_ZPL_PITCH_COMMENT "%d^FS"
                         "^MUd,200,200^JMA^MCY^LH0,0^LS0^PON^PMN^LRN",
                         sheet->pitch);
    ds_buffer_format(out, "^PW%d^LL%d\n", dots->width, dots->height);

    for (int y = 0; y < dots->height; y++) {
        if (is_white(dots, y))
            continue;
        int bottom = field_bottom(dots, y);
        write_field(dots, y, bottom, out);
        y = bottom - 1;
        blank = false;
    }
    /* A format without a field would feed no label. */
    if (blank)
        ds_buffer_add_text(out, "^FO0,0^GFA,1,1,1,00^FS\n");
    ds_buffer_format(out, "^PQ%d^XZ\n", sheet->copies);
}

static bool opens_job(const uint8_t *bytes, size_t size)
{
    /* Besides a format, jobs open with a download, a setting, or ZebraDesigner's preamble. */
    static const char *const openings[] = {"^XA", "~DG", "~DY", "~SD",  "~TA", "~JA",
                                           "~CT", "~CC", "~CD", "CT~~", "^FX", "${^XA"};
    size_t at = size >= 3 && memcmp(bytes, "\xEF\xBB\xBF", 3) == 0 ? 3 : 0;

    while (at < size && (ds_is_space(bytes[at]) || bytes[at] == 0x10))
        at++;
    for (int i = 0; i < DS_COUNT(openings); i++)
        if (size - at >= strlen(openings[i]) &&
            ds_text_starts((const char *)bytes + at, openings[i]))
            return true;
    return false;
}

const ds_language ds_zpl = {
    .title = "ZPL",
    .counts_copies = true,
    .write_sheet = write_sheet,
    .opens_job = opens_job,
    .read_job = ds_zpl_read_job,
};
