#include "scan/negative.h"

/* In dots. */
enum { LOWEST_PANEL = 24, SHORTEST_PANEL = 40, MOST_PANELS = 200 };

enum { MARGIN = 64 };

typedef struct {
    ds_box items[MOST_PANELS];
    int count;
} panels;

/* White bars may cut a panel into strips, which then end on the same two lines. */
static void add_piece(panels *all, ds_box piece)
{
    for (ds_box *panel = all->items; panel < all->items + all->count; panel++) {
        if ((panel->top == piece.top && panel->bottom == piece.bottom) ||
            (panel->left == piece.left && panel->right == piece.right)) {
            *panel = ds_box_around(*panel, piece);
            return;
        }
    }
    if (all->count < MOST_PANELS)
        all->items[all->count++] = piece;
}

/* Most large blobs are frames around paper, as some of their rows show. */
static bool is_plainly_light(const ds_bitmap *ink, ds_box panel)
{
    enum { ROW_STEP = 41 };
    double shades = 0;
    int rows = 0;

    for (int y = panel.top; y < panel.bottom; y += ROW_STEP, rows++)
        shades += ds_bitmap_count(ink, (ds_box){panel.left, y, panel.right, y + 1});
    return rows > 30 && shades < 0.2 * rows * ds_box_width(panel);
}

/* A symbol has dark quiet zones at two opposite sides, and light modules between. */
static bool may_hold_a_symbol(const ds_bitmap *ink, ds_box panel, int dot)
{
    bool has_ends = false;

    if (ds_box_shorter(panel) < LOWEST_PANEL * dot || ds_box_longer(panel) < SHORTEST_PANEL * dot)
        return false;
    for (int vertical = 0; vertical < 2; vertical++) {
        ds_view view = {ink, 1, vertical};
        ds_box box = ds_view_box(&view, panel);
        ds_box first = {box.left, box.top, box.left + 2 * dot, box.bottom};
        ds_box last = {box.right - 2 * dot, box.top, box.right, box.bottom};

        has_ends |= ds_view_shade(&view, first) > 0.6 && ds_view_shade(&view, last) > 0.6;
    }
    if (!has_ends || is_plainly_light(ink, panel))
        return false;

    double shade = ds_bitmap_count(ink, panel) / ds_box_area(panel);
    return shade > 0.3 && shade < 0.995;
}

bool ds_negative_make(const ds_view *view, int scale, const ds_blobs *blobs, ds_found_list *list,
                      ds_error *err)
{
    const ds_bitmap *picture = view->ink;
    panels all = {.count = 0};
    ds_box reach = {0};
    int kept = 0;

    for (int i = 0; i < blobs->count; i++) {
        ds_box box = blobs->items[i].box;

        if (ds_box_longer(box) >= LOWEST_PANEL * scale &&
            blobs->items[i].area > 0.08 * ds_box_area(box) &&
            !ds_found_at(list, (box.left + box.right) * scale / 2,
                         (box.top + box.bottom) * scale / 2))
            add_piece(&all, box);
    }
    for (int i = 0; i < all.count; i++) {
        ds_box box = all.items[i];

        /* The panel's own edge may be soft. */
        box = (ds_box){(box.left + scale) * scale, (box.top + scale) * scale,
                       (box.right - 1) * scale, (box.bottom - 1) * scale};
        if (may_hold_a_symbol(picture, box, view->grain)) {
            all.items[kept++] = box;
            reach = ds_box_around(reach, box);
        }
    }
    /* All beyond the last panel would be white. */
    reach = ds_box_common(ds_box_grown(reach, MARGIN, MARGIN), ds_bitmap_box(picture));
    if (kept > 0 && !ds_bitmap_create(&list->negative, reach.right, reach.bottom, err))
        return false;
    for (const ds_box *box = all.items; box < all.items + kept; box++) {
        ds_bitmap_fill(&list->negative, *box, false);
        ds_bitmap_stamp_part(&list->negative, box->left, box->top, picture, *box);
        ds_bitmap_invert(&list->negative, *box);
    }
    return true;
}
