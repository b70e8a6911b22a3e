#include "layout/canvas.h"

#include <glib.h>

#include "layout/collisions.h"
#include "layout/frame.h"
#include "layout/kinds.h"
#include "layout/origin.h"
#include "layout/oval.h"
#include "layout/walk.h"

ds_item *ds_canvas_take_placed(ds_item *root)
{
    ds_item *placed = NULL;
    ds_item **tail = &placed;

    for (ds_item **place = &root->first; *place;) {
        ds_item *item = *place;

        if (!ds_item_is_placed(item)) {
            place = &item->next;
            continue;
        }
        *place = item->next;
        item->next = NULL;
        *tail = item;
        tail = &item->next;
    }
    return placed;
}

static bool fail_off_label(ds_error *err)
{
    return ds_fail(err, "off-label",
                   "this element runs off the label, or past what the printer can reach; move it, "
                   "or make it smaller");
}

/* A size that is given is kept. With none, an element may use all up to the edge. */
static int room_for(const ds_label *label, ds_size size, int whole, int start, int edge)
{
    if (ds_size_is_set(size))
        return ds_max(whole, ds_label_dots(label, size, whole));
    return edge < DS_UNBOUNDED ? edge - start : edge;
}

bool ds_canvas_settle(ds_label *label, ds_item *item, ds_box paper, ds_error *err)
{
    const ds_element *e = item->element;
    int whole = paper.right < DS_UNBOUNDED ? ds_box_width(paper) : label->width;
    int x = paper.left + ds_label_dots(label, e->x, whole);
    int y = paper.top + ds_label_dots(label, e->y, label->height);
    int width = room_for(label, e->width, whole, x, label->sheet_width);
    int height = room_for(label, e->height, label->height, y, label->sheet_height);
    bool is_vast = (ds_size_is_set(e->width) &&
                    width / 2 > ds_min(ds_box_width(paper), DS_SHEET_MOST_ROWS / 2)) ||
                   (ds_size_is_set(e->height) &&
                    height / 2 > ds_min(ds_box_height(paper), DS_SHEET_MOST_ROWS / 2));

    if (item->has_failed) {
        item->box = ds_box_at(x, y, ds_label_dots(label, e->width, whole),
                              ds_label_dots(label, e->height, label->height));
        return true;
    }
    if (width <= 0 || height <= 0 || is_vast) {
        label->culprit = item;
        fail_off_label(err);
        return ds_label_fail_at(label, e, err);
    }
    if (!ds_item_settle(label, item, width, height, true, err))
        return false;
    item->box = ds_box_moved(item->box, x, y);
    return true;
}

typedef struct {
    ds_label *label;
    ds_sheet *sheet;
    ds_box oval;
    bool is_black;
    GArray *words; /* the boxes of all that says something, as far as it has been drawn */
} canvas;

static void note_words(void *context, const ds_spot *spot)
{
    const ds_item_kind *kind = spot->item->kind;

    if (kind == &ds_text_item || kind == &ds_price_item || kind == &ds_icon_item)
        g_array_append_vals(context, &spot->content, 1);
}

/* The part of a box's row that is printed. */
static ds_box printed_of(const canvas *c, ds_box box, int y)
{
    ds_box row =
        ds_box_common((ds_box){box.left, y, box.right, y + 1}, ds_bitmap_box(&c->sheet->dots));

    return ds_box_empty(c->oval) ? row : ds_box_common(row, ds_oval_row(c->oval, y));
}

static bool is_printed(const canvas *c, ds_box box)
{
    return ds_box_empty(box) ||
           (ds_box_area(printed_of(c, box, box.top)) == ds_box_width(box) &&
            ds_box_area(printed_of(c, box, box.bottom - 1)) == ds_box_width(box));
}

/* Whether any of the part's ink within a box of the sheet would be lost. The part is at `place`. */
static bool loses_ink(const canvas *c, const ds_sheet *part, ds_box place, ds_box within)
{
    int kept = 0;

    if (is_printed(c, within))
        return false;
    for (int y = within.top; y < within.bottom; y++)
        kept += ds_bitmap_count(&part->dots,
                                ds_box_moved(printed_of(c, within, y), -place.left, -place.top));
    return kept < ds_bitmap_count(&part->dots, ds_box_moved(within, -place.left, -place.top));
}

/* The part's own words are those from `first_word` on. Only shapes and pictures may be cut. */
static bool check_edges(const canvas *c, const ds_sheet *part, ds_box place, unsigned first_word,
                        ds_error *err)
{
    for (int i = 0; i < part->symbols.count; i++)
        if (!is_printed(c, ds_box_moved(part->symbols.items[i].area, place.left, place.top)))
            return fail_off_label(err);
    for (unsigned i = first_word; i < c->words->len; i++)
        if (loses_ink(c, part, place, g_array_index(c->words, ds_box, i)))
            return fail_off_label(err);
    if (loses_ink(c, part, place, place))
        ds_warn(c->label->report, "off-label",
                "this shape or picture runs off the label, or past what the printer can reach, and "
                "is cut there");
    return true;
}

/* A symbol clears its ground, which would take words with it. */
static bool check_under_symbols(const canvas *c, const ds_sheet *part, ds_box place,
                                unsigned earlier_words, ds_error *err)
{
    for (int i = 0; i < part->symbols.count; i++) {
        ds_box area = ds_box_moved(part->symbols.items[i].area, place.left, place.top);
        bool covers = false;

        for (int k = 0; k < c->sheet->symbols.count; k++)
            covers |= ds_box_overlaps(area, c->sheet->symbols.items[k].area);
        for (unsigned k = 0; k < earlier_words && !covers; k++)
            covers = ds_bitmap_count(&c->sheet->dots,
                                     ds_box_common(area, g_array_index(c->words, ds_box, k))) > 0;
        if (covers)
            return ds_fail(err, "overlap",
                           "this symbol or its quiet zone lies over words or another symbol; move "
                           "one of them");
    }
    return true;
}

static bool lay_part(canvas *c, const ds_item *item, const ds_sheet *part, int x, int y,
                     ds_error *err)
{
    const ds_element *e = item->element;
    ds_box place = ds_box_moved(item->box, x, y);
    bool clears = e->over == DS_OVER_CLEARED || e->invert;
    bool is_white = (e->over ? e->over == DS_OVER_WHITE : c->is_black) && !clears;
    unsigned earlier_words = c->words->len;
    ds_bitmap *dots = &c->sheet->dots;

    c->label->speaker = e;
    ds_item_walk(c->label, item, x, y, note_words, c->words);
    if (!(check_edges(c, part, place, earlier_words, err) &&
          check_under_symbols(c, part, place, earlier_words, err) &&
          ds_check_symbols_uncovered(c->sheet, part, place, e->over == DS_OVER_CLEARED, err)) &&
        !ds_label_bear(c->label, e, err))
        return false;
    if (clears)
        ds_item_clear(c->label, item, dots, place);
    /* White on the sheet is black on its negative. */
    if (is_white) {
        ds_bitmap_invert(dots, place);
        ds_bitmap_stamp(dots, place.left, place.top, &part->dots);
        ds_bitmap_invert(dots, place);
    }
    for (int i = 0; i < part->symbols.count; i++) {
        ds_placed_symbol symbol = part->symbols.items[i];
        ds_box own = symbol.area;

        symbol.area = ds_box_moved(own, place.left, place.top);
        symbol.bars = ds_box_moved(symbol.bars, place.left, place.top);
        ds_bitmap_fill(dots, symbol.area, false);
        ds_bitmap_stamp_part(dots, symbol.area.left, symbol.area.top, &part->dots, own);
        if (!DS_APPEND(&c->sheet->symbols, symbol))
            return ds_fail_memory(err);
    }
    if (!is_white)
        ds_bitmap_stamp(dots, place.left, place.top, &part->dots);
    return true;
}

static bool lay_placed(canvas *c, const ds_item *first, int x, int y, ds_error *err)
{
    bool ok = true;

    for (const ds_item *item = first; item && ok; item = item->next) {
        ds_sheet part = {0};

        if (!ds_item_is_placed(item) || item->has_failed || ds_box_empty(item->box))
            continue;
        ok = ds_item_draw_apart(c->label, item, &part, err) && lay_part(c, item, &part, x, y, err);
        ds_sheet_free(&part);
    }
    return ok;
}

bool ds_canvas_draw(ds_label *label, const ds_item *placed, const ds_item *root, int x, int y,
                    ds_box oval, ds_sheet *sheet, ds_error *err)
{
    g_autoptr(GArray) words = g_array_new(false, false, sizeof(ds_box));

    ds_item_walk(label, root, x, y, note_words, words);
    return lay_placed(&(canvas){label, sheet, oval, root->element->invert, words}, placed, 0, 0,
                      err) &&
           ds_check_words_apart(label, placed, root, x, y, err);
}

bool ds_canvas_draw_in_group(ds_label *label, const ds_item *group, ds_sheet *sheet, int x, int y,
                             ds_error *err)
{
    g_autoptr(GArray) words = g_array_new(false, false, sizeof(ds_box));

    for (const ds_item *item = group->first; item; item = item->next)
        if (!ds_item_is_placed(item))
            ds_item_walk(label, item, x, y, note_words, words);
    return lay_placed(&(canvas){label, sheet, .words = words}, group->first, x, y, err);
}
