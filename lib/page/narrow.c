#include "page/narrow.h"

#include <stdlib.h>

#include "base/buffer.h"
#include "base/cleanup.h"

/* The ink of a line from one wide gap to the next, in the piece's own pixels. */
typedef DS_ARRAY(ds_box) phrases;
DS_DEFINE_ARRAY_CLEANUP(phrases)

static ds_box ink_in(const ds_bitmap *ink, ds_box box)
{
    box = ds_box_common(box, ds_bitmap_box(ink));
    return ds_box_empty(box) ? (ds_box){0} : ds_bitmap_ink(ink, box);
}

static bool list_line(const ds_bitmap *ink, ds_box line, int gap, phrases *list)
{
    for (ds_box rest; !ds_box_empty(rest = ink_in(ink, line));) {
        ds_box phrase = {rest.left, line.top, rest.left + 1, line.bottom};
        ds_box more = phrase;

        while (!ds_box_empty(more)) {
            phrase.right = more.right;
            more = ink_in(ink, (ds_box){phrase.right, line.top, phrase.right + gap, line.bottom});
        }
        if (!DS_APPEND(list, phrase))
            return false;
        line.left = phrase.right;
    }
    return true;
}

/* Accents lie a little above their line. */
static bool list_phrases(const ds_bitmap *ink, int gap, phrases *list)
{
    for (int top = 0; top < ink->height; top++) {
        ds_box line = ds_box_at(0, top, ink->width, 0);
        ds_box more = ink_in(ink, ds_box_at(0, top, ink->width, 1));

        while (!ds_box_empty(more)) {
            top = line.bottom = more.bottom;
            more = ink_in(ink, ds_box_at(0, top, ink->width, gap / 5));
        }
        if (!list_line(ink, line, gap, list))
            return false;
    }
    return true;
}

/* What is centred stays so, and the rest keeps to the side that it is nearer to. */
static ds_box moved(ds_box phrase, int from_width, int to_width, int gap)
{
    double share = (double)to_width / from_width;
    bool is_rule = 5 * ds_box_height(phrase) <= gap && ds_box_width(phrase) > 2 * gap;
    int width = is_rule ? ds_round(share * ds_box_width(phrase)) : ds_box_width(phrase);
    int lean = phrase.left + phrase.right - from_width;
    double anchor = abs(lean) <= gap ? 0.5 : lean > 0;
    int left = ds_round(share * (phrase.left + anchor * ds_box_width(phrase)) - anchor * width);

    return ds_box_at(left, phrase.top, width, ds_box_height(phrase));
}

static bool fit(const phrases *list, int from_width, int to_width, int gap)
{
    ds_box before = {0};

    for (int i = 0; i < list->count; i++) {
        ds_box box = moved(list->items[i], from_width, to_width, gap);

        if (box.left < (i > 0 && box.top == before.top ? before.right + gap : 0) ||
            box.right > to_width)
            return false;
        before = box;
    }
    return true;
}

bool ds_narrow(const ds_bitmap *page, ds_box piece, int least_width, int gap, ds_bitmap *narrow,
               ds_error *err)
{
    g_auto(ds_bitmap) ink = {0};
    g_auto(phrases) list = {0};
    int width = least_width;

    if (!ds_bitmap_crop(&ink, page, piece, err))
        return false;
    if (!list_phrases(&ink, gap, &list))
        return ds_fail_memory(err);
    while (width < ink.width && !fit(&list, ink.width, width, gap))
        width += gap / 2 + 1;
    width = ds_min(width, ink.width);
    if (!ds_bitmap_create(narrow, width, ink.height, err))
        return false;
    for (int i = 0; i < list.count; i++) {
        ds_box from = list.items[i];
        ds_box to = moved(from, ink.width, width, gap);

        from.right = from.left + ds_box_width(to);
        ds_bitmap_stamp_part(narrow, to.left, to.top, &ink, from);
    }
    return true;
}
