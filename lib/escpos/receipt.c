#include "escpos/receipt.h"

#include <glib.h>
#include <stdlib.h>

ds_escpos_art *ds_escpos_art_new(void)
{
    return g_rc_box_new0(ds_escpos_art);
}

ds_escpos_art *ds_escpos_art_hold(ds_escpos_art *art)
{
    return art ? g_rc_box_acquire(art) : NULL;
}

static void clear_art(void *memory)
{
    ds_escpos_art *art = memory;

    ds_sheet_free(&art->sheet);
    g_free(art->symbol);
}

void ds_escpos_art_release(void *art)
{
    if (art)
        g_rc_box_release_full(art, clear_art);
}

void ds_escpos_marks_free(ds_escpos_marks *marks)
{
    for (int i = 0; i < marks->count; i++)
        ds_escpos_art_release(marks->items[i].art);
    free(marks->items);
    *marks = (ds_escpos_marks){0};
}

ds_box ds_escpos_marks_box(const ds_escpos_marks *marks)
{
    ds_box box = {0};

    for (int i = 0; i < marks->count; i++)
        box = ds_box_around(box, marks->items[i].box);
    return box;
}
