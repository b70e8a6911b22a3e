#include "crop/bands.h"

#include <stdlib.h>

#include "base/cleanup.h"

typedef enum { WHITE, RULE, CLOSED } row_kind;

enum { SHORTEST_RULE_MM = 15 };

/* A rule may be crossed by others, or be shorter than the box. */
static row_kind kind_of(const ds_ink_map *map, const ds_bitmap *rows, int y)
{
    const uint8_t *row = ds_bitmap_row(rows, y);
    int in_rules = 0;
    int inked = 0;

    for (int x = 0; (x = ds_row_find(row, x, rows->width, true)) < rows->width;) {
        int length = ds_row_find(row, x, rows->width, false) - x;

        inked += length;
        in_rules += length >= SHORTEST_RULE_MM * map->mm ? length : 0;
        x += length;
    }
    if (inked == 0)
        return WHITE;
    return in_rules > 0.9 * inked ? RULE : CLOSED;
}

static void close_rows(uint8_t *kinds, ds_box box, ds_box obstacle, bool vertical)
{
    if (!ds_box_overlaps(box, obstacle))
        return;

    ds_box rows =
        ds_box_along(ds_box_moved(ds_box_common(box, obstacle), -box.left, -box.top), vertical);
    memset(kinds + rows.top, CLOSED, (size_t)ds_box_height(rows));
}

static bool list_bands(const uint8_t *kinds, ds_box along, bool vertical, ds_bands *bands)
{
    for (int y = 0, end = 0; y < ds_box_height(along); y = end) {
        while (end < ds_box_height(along) && kinds[end] == kinds[y])
            end++;
        if (kinds[y] != CLOSED && !DS_APPEND(bands, (ds_band){vertical, along.top + y,
                                                              along.top + end, kinds[y] == RULE}))
            return false;
    }
    return true;
}

bool ds_bands_find(const ds_ink_map *map, ds_box box, bool vertical, ds_bands *bands)
{
    ds_box along = ds_box_along(box, vertical);
    uint8_t *kinds = calloc((size_t)ds_box_height(along) + 1, 1);
    g_auto(ds_bitmap) rows = {0};
    ds_error no_memory;
    bool ok = kinds && ds_bitmap_crop(&rows, &map->ink, box, &no_memory);

    if (ok && vertical)
        ok = ds_bitmap_transpose(&rows, &no_memory);
    if (ok) {
        for (int y = 0; y < rows.height; y++)
            kinds[y] = (uint8_t)kind_of(map, &rows, y);
        for (int i = 0; i < map->marks.count; i++)
            if (ds_mark_matters(&map->marks.items[i]))
                close_rows(kinds, box, map->marks.items[i].box, vertical);
        for (int i = 0; i < map->symbols.count; i++)
            close_rows(kinds, box, map->symbols.items[i].box, vertical);
        ok = list_bands(kinds, along, vertical, bands);
    }
    free(kinds);
    return ok;
}

bool ds_bands_find_white(const ds_ink_map *map, ds_box box, bool vertical, ds_bands *bands)
{
    bool ok = ds_bands_find(map, box, vertical, bands);
    int kept = 0;

    for (int i = 0; i < bands->count; i++)
        if (!bands->items[i].is_rule && ds_band_width(bands->items[i]) >= map->mm)
            bands->items[kept++] = bands->items[i];
    bands->count = kept;
    return ok;
}

ds_box ds_band_side(ds_band band, ds_box box, int side)
{
    box = ds_box_along(box, band.vertical);
    if (side == 0)
        box.bottom = ds_min(box.bottom, band.start);
    else
        box.top = ds_max(box.top, band.end);
    return ds_box_along(box, band.vertical);
}
