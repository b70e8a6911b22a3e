#include "layout/oval.h"

#include <math.h>

ds_box ds_oval_row(ds_box box, int y)
{
    if (ds_box_empty(box) || y < box.top || y >= box.bottom)
        return (ds_box){0};

    double from_middle = 2 * (y + 0.5 - box.top) / ds_box_height(box) - 1;
    int inset = ds_round(ds_box_width(box) * (1 - sqrt(1 - from_middle * from_middle)) / 2);
    return (ds_box){box.left + inset, y, box.right - inset, y + 1};
}

void ds_oval_fill(ds_bitmap *bitmap, ds_box box, bool black)
{
    for (int y = box.top; y < box.bottom; y++)
        ds_bitmap_fill(bitmap, ds_oval_row(box, y), black);
}

void ds_oval_outline(ds_bitmap *bitmap, ds_box box, int thickness)
{
    for (int y = box.top; thickness > 0 && y < box.bottom; y++) {
        ds_box outer = ds_oval_row(box, y);
        ds_box inner = ds_oval_row(ds_box_grown(box, -thickness, -thickness), y);

        if (ds_box_empty(inner)) {
            ds_bitmap_fill(bitmap, outer, true);
            continue;
        }
        ds_bitmap_fill(bitmap, (ds_box){outer.left, y, inner.left, y + 1}, true);
        ds_bitmap_fill(bitmap, (ds_box){inner.right, y, outer.right, y + 1}, true);
    }
}
