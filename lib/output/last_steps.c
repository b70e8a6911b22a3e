#include "output/last_steps.h"

#include "scan/verify.h"

static int64_t ink_outside(const ds_bitmap *dots, ds_box box, ds_box kept)
{
    ds_box common = ds_box_common(box, kept);

    return ds_bitmap_count(dots, box) - (ds_box_empty(common) ? 0 : ds_bitmap_count(dots, common));
}

/* Shorter bars still scan, or fail when they are read back. Of words, the loss may be a digit. */
static void tell_of_lost_ink(ds_last_steps *steps, const ds_sheet *sheet, ds_box kept)
{
    int64_t lost = ink_outside(&sheet->dots, ds_bitmap_box(&sheet->dots), kept);
    int64_t of_bars = 0;
    ds_error loss;

    for (int i = 0; i < sheet->symbols.count && lost > 0; i++)
        of_bars += ink_outside(&sheet->dots, sheet->symbols.items[i].bars, kept);

    bool misleads = steps->is_laid_out && lost > of_bars;
    if (lost == 0 || (misleads ? steps->has_refused : steps->has_warned))
        return;
    ds_error_set(&loss, DS_FAULT_INPUT, "ink-cut-off", NULL,
                 "offset-x or offset-y moves ink off the label; make it smaller");
    loss.level = misleads ? DS_ERROR : DS_WARNING;
    (misleads ? ds_refuse_for : ds_tell)(steps->report, &loss);
    steps->has_warned = true;
    steps->has_refused |= misleads;
}

/* The dots are moved, since every language has its own limits on offsets, and keeps them. */
static bool shift(ds_last_steps *steps, ds_sheet *sheet, ds_error *err)
{
    int x = ds_length_dots(steps->mechanism->offset_x, sheet->pitch);
    int y = ds_length_dots(steps->mechanism->offset_y, sheet->pitch);
    ds_box all = ds_bitmap_box(&sheet->dots);
    ds_sheet moved = *sheet;

    if (x == 0 && y == 0)
        return true;
    moved.symbols.items = NULL;
    moved.symbols.count = moved.symbols.capacity = 0;

    bool ok = ds_bitmap_create(&moved.dots, all.right,
                               steps->on_roll ? ds_clamp(all.bottom + y, 1, DS_SHEET_MOST_ROWS)
                                              : all.bottom,
                               err) &&
              ds_sheet_stamp(&moved, x, y, sheet, err);
    if (ok)
        tell_of_lost_ink(steps, sheet, ds_box_moved(ds_bitmap_box(&moved.dots), -x, -y));
    ds_sheet_free(sheet);
    *sheet = moved;
    return ok;
}

bool ds_last_steps_take(void *context, ds_sheet *sheet, ds_error *err)
{
    ds_last_steps *steps = context;

    if (ds_cancelled(steps->cancel))
        return ds_fail_cancelled(err);
    if (!ds_sheet_turn(sheet, steps->mechanism->upside_down ? 2 : 0, err) ||
        !shift(steps, sheet, err))
        return false;
    if (steps->most_rows && sheet->dots.height > steps->most_rows)
        return ds_fail(err, "limit",
                       "the label would be %.0f mm long, but this printer's limit is %.0f mm; part "
                       "it, or give media= a length",
                       ds_mm(sheet->dots.height, sheet->pitch),
                       ds_mm(steps->most_rows, sheet->pitch));
    if (steps->language->break_up_commands)
        steps->language->break_up_commands(&sheet->dots, steps->mechanism->format);
    return ds_verify_sheet(sheet, err) && steps->next->take(steps->next->context, sheet, err);
}
