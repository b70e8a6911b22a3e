#include "output/tiler.h"

bool ds_tiler_end(ds_tiler *tiler, bool send, ds_error *err)
{
    bool ok = true;

    if (send && tiler->filled > 0)
        ok = tiler->next->take(tiler->next->context, &tiler->sheet, err);

    ds_sheet_free(&tiler->sheet);
    tiler->filled = 0;
    return ok;
}

static bool add(ds_tiler *tiler, const ds_sheet *sheet, ds_error *err)
{
    int x = tiler->filled % tiler->columns * tiler->step_x;
    int y = tiler->filled / tiler->columns * tiler->step_y;
    ds_bitmap *dots = &tiler->sheet.dots;

    tiler->filled++;
    if (tiler->filled == 1 &&
        !ds_sheet_create(&tiler->sheet, tiler->width, tiler->height, sheet->pitch, err))
        return false;
    if (y + sheet->dots.height > dots->height) {
        ds_bitmap longer;

        if (!ds_bitmap_crop(&longer, dots, (ds_box){0, 0, tiler->width, y + sheet->dots.height},
                            err))
            return false;
        ds_bitmap_free(dots);
        *dots = longer;
    }
    if (tiler->columns > 1 && sheet->dots.width > tiler->step_x)
        return ds_fail_option(
            err, "label-too-wide", "media",
            "a label is wider than its place on the roll; give its size with the job's media=");
    tiler->sheet.across = tiler->cells_are_labels ? tiler->filled : 0;
    tiler->sheet.media = sheet->media;
    tiler->sheet.cut |= sheet->cut;
    tiler->sheet.drawer |= sheet->drawer;
    tiler->sheet.pulses_before |= sheet->pulses_before;
    tiler->sheet.pulses_after |= sheet->pulses_after;
    return ds_sheet_stamp(&tiler->sheet, x, y, sheet, err);
}

bool ds_tiler_take(void *context, ds_sheet *sheet, ds_error *err)
{
    ds_tiler *tiler = context;
    int cells = tiler->columns * tiler->rows;

    for (int left = sheet->copies; left > 0;) {
        /* Sheets that are full of this one are all the same. */
        int repeats = tiler->filled == 0 ? ds_max(1, left / cells) : 1;

        for (; left > 0 && tiler->filled < cells; left -= repeats)
            if (!add(tiler, sheet, err))
                return false;
        tiler->sheet.copies = repeats;
        if (tiler->filled == cells && !ds_tiler_end(tiler, true, err))
            return false;
    }
    return true;
}
