#include "layout/wrap.h"

#include <stdlib.h>

#include "layout/kinds.h"

/* A row that nobody wrote. Freeing the item frees its element. */
typedef struct {
    ds_item item;
    ds_element element;
} line;

static bool holds_symbol(const ds_item *item)
{
    for (const ds_item *child = item->first; child; child = child->next)
        if (holds_symbol(child))
            return true;
    return item->kind == &ds_symbol_item;
}

/* A table's cells and what is placed by at= must stay where they are. */
static bool may_wrap(const ds_item *row)
{
    for (const ds_item *child = row->first; child; child = child->next)
        if (ds_item_is_placed(child))
            return false;
    return !row->is_table_row && row->first && row->first->next && holds_symbol(row);
}

static ds_item *find_cramped(ds_item *item)
{
    ds_item *found = NULL;

    for (; item && !found; item = item->next)
        found = item->is_cramped && may_wrap(item) ? item : find_cramped(item->first);
    return found;
}

void ds_items_forget_measures(ds_item *item)
{
    for (; item; item = item->next) {
        item->widths_for = item->heights_for = -1;
        item->is_cramped = false;
        ds_items_forget_measures(item->first);
    }
}

/* Puts a line in the place of the items from *place on that go together. */
static bool gather_line(const ds_item *row, ds_item **place)
{
    ds_item *first = *place;
    ds_item *last = first;
    line *made = malloc(sizeof *made);

    if (!made)
        return false;
    while (!holds_symbol(first) && last->next && !holds_symbol(last->next))
        last = last->next;
    made->element = (ds_element){.tag = DS_TAG_ROW,
                                 .file = row->element->file,
                                 .gap = row->element->gap,
                                 .valign = row->element->valign};
    made->item = (ds_item){.element = &made->element,
                           .kind = &ds_row_item,
                           .first = first,
                           .next = last->next,
                           .look = row->look,
                           .is_line = true,
                           .turns = row->turns,
                           .widens = true};
    last->next = NULL;
    for (const ds_item *item = first; item; item = item->next)
        made->item.lengthens |= item->lengthens;
    /* A 2D code fills its width, and would fill the label. */
    if (first == last && first->element->width.permille && first->kind != &ds_symbol_item &&
        first->kind != &ds_image_item)
        first->fills_line = first->widens = true;
    *place = &made->item;
    return true;
}

bool ds_wrap_cramped_row(ds_item *root)
{
    ds_item *row = find_cramped(root->first);

    if (!row)
        return false;
    row->kind = &ds_column_item;
    for (ds_item **place = &row->first; *place; place = &(*place)->next)
        if (!gather_line(row, place))
            return false;
    ds_items_forget_measures(root);
    return true;
}
