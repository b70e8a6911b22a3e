#include "layout/collisions.h"

#include <glib.h>

#include "layout/kinds.h"
#include "layout/origin.h"
#include "layout/walk.h"

/* From the first ink of a row of dots to its last, so that a gap between letters is not free. */
typedef struct {
    int left, right;
} span;

typedef struct {
    const ds_item *item;
    const ds_item *layer; /* the nearest with a place of its own, or else the root */
    int depth;            /* of that; the greater lies on top */
    ds_box box;
    int turns;
    bool is_data;
    span *spans; /* for each row of the box, once they are needed */
} words;

typedef struct {
    GArray *all;
    GHashTable *depths; /* by layer */
} survey;

static void words_clear(void *each)
{
    g_free(((words *)each)->spans);
}

static bool is_any(ds_field_ref field, const void *context)
{
    (void)field;
    (void)context;
    return true;
}

static void note(void *context, const ds_spot *spot)
{
    survey *s = context;
    const ds_item *item = spot->item;
    const ds_spot *layer = spot;

    while (layer->group && !ds_item_is_placed(layer->item))
        layer = layer->group;
    if (layer == spot)
        g_hash_table_insert(s->depths, (void *)item,
                            GUINT_TO_POINTER(g_hash_table_size(s->depths)));
    if ((item->kind != &ds_text_item && item->kind != &ds_price_item &&
         item->kind != &ds_icon_item) ||
        ds_box_empty(spot->content))
        return;

    words found = {item,
                   layer->item,
                   GPOINTER_TO_INT(g_hash_table_lookup(s->depths, layer->item)),
                   item->element->invert ? spot->box : spot->content,
                   spot->turns,
                   item->kind == &ds_price_item ||
                       ds_element_any_field(item->element, is_any, NULL)};
    g_array_append_val(s->all, found);
}

static bool find_spans(ds_label *label, words *w, ds_error *err)
{
    const ds_item *item = w->item;
    int height = ds_box_height(w->box);
    ds_sheet part = {0};

    if (w->spans)
        return true;

    bool ok =
        ds_sheet_create(&part, item->content_width, item->content_height, label->pitch, err) &&
        item->kind->draw(label, item, &part, 0, 0, err) && ds_sheet_turn(&part, w->turns, err);
    w->spans = g_new0(span, (size_t)height);
    for (int y = 0; ok && y < height; y++) {
        ds_box row = ds_box_at(0, y, ds_box_width(w->box), 1);
        ds_box ink = item->element->invert ? row : ds_bitmap_ink(&part.dots, row);

        if (!ds_box_empty(ink))
            w->spans[y] = (span){w->box.left + ink.left, w->box.left + ink.right};
    }
    ds_sheet_free(&part);
    return ok;
}

static bool may_collide(const words *lower, const words *upper)
{
    return lower->depth < upper->depth && (lower->is_data || upper->is_data) &&
           ds_box_overlaps(lower->box, upper->box);
}

static bool collide(const words *a, const words *b)
{
    ds_box common = ds_box_common(a->box, b->box);

    for (int y = common.top; y < common.bottom; y++) {
        span one = a->spans[y - a->box.top];
        span other = b->spans[y - b->box.top];

        if (ds_max(one.left, other.left) < ds_min(one.right, other.right))
            return true;
    }
    return false;
}

static bool check_under(ds_label *label, GArray *all, words *upper, ds_error *err)
{
    if (upper->depth == 0 || upper->layer->element->over || upper->item->element->over)
        return true;
    for (guint i = 0; i < all->len; i++) {
        words *lower = &g_array_index(all, words, i);

        if (!may_collide(lower, upper))
            continue;
        if (!find_spans(label, lower, err) || !find_spans(label, upper, err))
            return false;
        if (collide(lower, upper)) {
            ds_error_set(
                err, DS_FAULT_INPUT, "overlap", NULL,
                "this lies on other words or an icon, so that they cannot be read; move it, "
                "or allow it with over");
            return ds_label_bear(label, upper->item->element, err);
        }
    }
    return true;
}

bool ds_check_words_apart(ds_label *label, const ds_item *placed, const ds_item *root, int x, int y,
                          ds_error *err)
{
    g_autoptr(GArray) all = g_array_new(false, false, sizeof(words));
    g_autoptr(GHashTable) depths = g_hash_table_new(NULL, NULL);
    survey s = {all, depths};

    g_array_set_clear_func(all, words_clear);
    ds_item_walk(label, root, x, y, note, &s);
    for (const ds_item *item = placed; item; item = item->next)
        ds_item_walk(label, item, 0, 0, note, &s);
    for (guint i = 0; i < all->len; i++)
        if (!check_under(label, all, &g_array_index(all, words, i), err))
            return false;
    return true;
}
