#include "job/gang.h"

bool ds_gang_end(ds_gang *gang, bool send, ds_error *err)
{
    bool ok =
        !send || gang->filled == 0 || gang->next->take(gang->next->context, &gang->sheet, err);

    ds_sheet_free(&gang->sheet);
    gang->filled = 0;
    return ok;
}

static bool add(ds_gang *gang, const ds_sheet *sheet, ds_error *err)
{
    int x = gang->filled % gang->columns * gang->step_x;
    int y = gang->filled / gang->columns * gang->step_y;
    ds_bitmap *dots = &gang->sheet.dots;

    if (gang->filled++ == 0 &&
        !ds_sheet_create(&gang->sheet, gang->width, gang->height, sheet->pitch, err))
        return false;
    if (y + sheet->dots.height > dots->height) {
        ds_bitmap longer;

        if (!ds_bitmap_crop(&longer, dots, (ds_box){0, 0, gang->width, y + sheet->dots.height},
                            err))
            return false;
        ds_bitmap_free(dots);
        *dots = longer;
    }
    if (gang->columns > 1 && sheet->dots.width > gang->step_x)
        return ds_fail(
            err,
            "a label is wider than its place on the roll; give its size with the job's media=");
    gang->sheet.cut |= sheet->cut;
    gang->sheet.drawer |= sheet->drawer;
    return ds_sheet_stamp(&gang->sheet, x, y, sheet, err);
}

bool ds_gang_take(void *context, ds_sheet *sheet, ds_error *err)
{
    ds_gang *gang = context;
    int cells = gang->columns * gang->rows;

    for (int left = sheet->copies; left > 0;) {
        /* Sheets that are full of this one are all the same. */
        int repeats = gang->filled == 0 ? ds_max(1, left / cells) : 1;

        for (; left > 0 && gang->filled < cells; left -= repeats)
            if (!add(gang, sheet, err))
                return false;
        gang->sheet.copies = repeats;
        if (gang->filled == cells && !ds_gang_end(gang, true, err))
            return false;
    }
    return true;
}
