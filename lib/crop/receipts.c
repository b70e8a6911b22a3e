#include "crop/receipts.h"

#include <stdlib.h>

#include "crop/bands.h"
#include "crop/evidence.h"

/* Programs break a receipt only where the next line does not fit. Short paper is a label's,
 * unless it has a till's width and many lines. */
enum { SHORTEST_PAPER_MM = 160, WIDEST_TILL_ROLL_MM = 85, WIDEST_MARGIN_MM = 30 };
enum { LEADING_MM = 8, TALLEST_LINE_MM = 50, SLACK_MM = 3, FEWEST_LINES = 12 };

static bool match(const ds_ink_map *map, ds_box a, ds_box b)
{
    return ds_max(abs(a.left - b.left), abs(a.right - b.right)) <= SLACK_MM * map->mm &&
           abs(ds_box_height(a) - ds_box_height(b)) <= map->mm;
}

static ds_box line_of(const ds_ink_map *map, ds_box ink, const ds_bands *white, int n)
{
    if (n > 0)
        ink = ds_band_side(white->items[n - 1], ink, 1);
    return ds_bitmap_ink(&map->ink, n < white->count ? ds_band_side(white->items[n], ink, 0) : ink);
}

/* A page that begins with the heading of the receipt in hand is the next receipt. */
static bool continues(const ds_receipt *before, const ds_ink_map *map, ds_box first_line)
{
    int most_rows = map->stock->most_rows ? map->stock->most_rows : DS_SHEET_MOST_ROWS;

    return before->so_far.dots.bits && match(map, before->paper, ds_bitmap_box(&map->ink)) &&
           before->room <= ds_box_height(first_line) + LEADING_MM * map->mm &&
           !match(map, before->heading, first_line) &&
           before->so_far.dots.height + 2 * map->ink.height <= most_rows;
}

bool ds_receipt_look(ds_receipt *receipt, const ds_ink_map *map, int page, bool has_header)
{
    const ds_box paper = ds_bitmap_box(&map->ink);
    const ds_part all = ds_map_part(map, paper);
    const bool is_short = paper.bottom < SHORTEST_PAPER_MM * map->mm;
    g_auto(ds_bands) white = {0};

    if (ds_box_empty(all.box) || paper.right > paper.bottom ||
        (is_short && paper.right > WIDEST_TILL_ROLL_MM * map->mm) ||
        all.box.top > WIDEST_MARGIN_MM * map->mm ||
        (paper.right > WIDEST_TILL_ROLL_MM * map->mm && ds_part_stands_alone(map, &all)))
        return true;
    if (!ds_bands_find_white(map, all.box, false, &white))
        return false;

    ds_box first = line_of(map, all.box, &white, 0);
    receipt->continues = page == receipt->page + 1 && continues(receipt, map, first);
    if (!receipt->continues && is_short && white.count < FEWEST_LINES)
        return true;
    if (!receipt->continues) {
        bool is_row = white.count > 0 && match(map, first, line_of(map, all.box, &white, 1));

        receipt->heading = is_row ? (ds_box){0} : first;
        receipt->ink = all.box;
    }
    receipt->page = page;
    receipt->paper = paper;
    receipt->room = paper.bottom - all.box.bottom - all.box.top;
    receipt->runs_on = white.count > 0 && receipt->room <= TALLEST_LINE_MM * map->mm;
    receipt->lies_across = receipt->continues || receipt->runs_on ||
                           (4 * ds_box_width(all.box) >= 3 * paper.right &&
                            (has_header || !all.code || !ds_part_has_tracking_code(map, &all)));
    return true;
}
