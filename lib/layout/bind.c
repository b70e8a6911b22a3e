#include "layout/bind.h"

#include <stdlib.h>

#include "base/cleanup.h"
#include "fields/derive.h"
#include "fields/items.h"
#include "fields/lengths.h"
#include "layout/bill_lines.h"
#include "layout/condition.h"
#include "layout/kinds.h"
#include "layout/origin.h"

enum { MOST_ITEMS = 30000, BYTES_LIKE_AN_ITEM = 256 };

static ds_look inherit(ds_look look, const ds_look *parent, ds_tag tag)
{
    look.align = look.align ? look.align : parent->align;
    look.font = look.font ? look.font : parent->font;
    look.x_height = look.x_height.unit ? look.x_height : parent->x_height;
    look.bold |= parent->bold;
    look.italic |= parent->italic;
    if (!look.fit && !ds_size_is_set(look.size) && ds_tag_get(tag)->role != DS_IS_FILLER) {
        look.size = parent->size;
        look.fit = parent->fit;
    }
    return look;
}

/* The offset is that of the run at fault, in the element's content. */
static void add_error(const ds_label *label, const ds_element *e, int offset, ds_error *error,
                      ds_errors *errors)
{
    bool varies = ds_label_place(label, e, error);

    /* No row has a field or a date format that the others lack. */
    error->of_template = !varies || strcmp(error->code, "unknown-field") == 0 ||
                         strcmp(error->code, "bad-date") == 0;
    error->place.column += error->place.line ? offset : 0;
    ds_errors_add(errors, error);
}

/* Each field is tried by itself, so that all that are wrong in one line are told. */
static void add_fill_errors(ds_label *label, const ds_element *e, ds_errors *errors)
{
    const ds_run *failed = NULL;
    ds_runs rest = e->content;
    ds_error error;

    do {
        ds_buffer_truncate(&label->layout->text, 0);
        if (ds_fields_fill(label->fields, &rest, DS_AS_TYPED, &label->layout->text, &failed, NULL,
                           &error))
            return;
        add_error(label, e, failed ? failed->offset : 0, &error, errors);
        if (!failed)
            return;
        rest.list.count -= (int)(failed + 1 - rest.list.items);
        rest.list.items += failed + 1 - rest.list.items;
    } while (!ds_errors_are_enough(errors));
}

static ds_purpose purpose_of(const ds_element *e)
{
    if (e->tag == DS_TAG_PRICE)
        return DS_FOR_SUMS;
    if (e->tag != DS_TAG_TEXT)
        return DS_AS_TYPED;
    return e->rich ? DS_FOR_RICH_TEXT : DS_FOR_READING;
}

static bool fill_and_bind(ds_label *label, ds_item *item, ds_errors *errors)
{
    const ds_element *e = item->element;
    ds_buffer *text = &label->layout->text;
    const ds_run *failed = NULL;
    int errors_before = errors->count;
    ds_error error;

    ds_buffer_truncate(text, 0);
    if (!ds_fields_fill(label->fields, &e->content, purpose_of(e), text, &failed, label->report,
                        &error))
        add_fill_errors(label, e, errors);
    else if (e->is_faulty || item->kind->bind(label, item, ds_buffer_text(text), &error))
        return true;
    if (errors->count == errors_before)
        add_error(label, e, 0, &error, errors);
    return false;
}

static void adopt(ds_label *label, ds_item *item, ds_item *parent, ds_item ***tail)
{
    const ds_element *e = item->element;

    if (e->turns % 2) {
        bool widens = item->widens;

        item->widens = item->lengthens;
        item->lengthens = widens && !item->in_row && item->look.fit;
    }
    item->widens &= !ds_size_is_set(e->width);
    item->lengthens &= !ds_size_is_set(e->height);
    parent->lengthens |= item->lengthens && !ds_item_is_placed(item);
    label->must_draw |= ds_item_is_placed(item);
    **tail = item;
    *tail = &item->next;
}

static void fit_to_box(ds_item *item)
{
    ds_tag tag = item->element->tag;

    item->is_boxed = true;
    item->is_centred = tag == DS_TAG_BARCODE || tag == DS_TAG_IMAGE || tag == DS_TAG_ICON;
    item->look.fit |=
        (tag == DS_TAG_TEXT || tag == DS_TAG_PRICE) && !ds_size_is_set(item->look.size);
}

/* The widths that fields give in one row are rounded as they add up, so that each element starts
 * within half a dot of its place, however many come before it. */
static void fill_width(ds_label *label, ds_element *e, ds_item *parent, ds_errors *errors)
{
    g_auto(ds_buffer) text = {0};
    const ds_run *failed = NULL;
    int before = parent->field_widths_um;
    int um = 0;
    ds_error error;

    if (!ds_fields_fill(label->fields, &e->field_width, DS_FOR_SUMS, &text, &failed, label->report,
                        &error) ||
        (text.size > 0 && !ds_cell_length(ds_buffer_text(&text), &um, &error))) {
        add_error(label, e, 0, &error, errors);
        return;
    }
    if (parent->kind == &ds_row_item)
        parent->field_widths_um = ds_min(before + um, INT32_MAX / 2);
    if (text.size > 0)
        e->width.length = (ds_length){DS_LENGTH_DOTS, ds_dots_nearest(before + um, label->pitch) -
                                                          ds_dots_nearest(before, label->pitch)};
}

/* An item whose width is a field's has its own copy of the element, just after it. */
static ds_item *create_item(ds_label *label, const ds_element **e, ds_item *parent,
                            ds_errors *errors)
{
    bool has_copy = (*e)->field_width.list.count > 0;
    ds_item *item = malloc(sizeof *item + (has_copy ? sizeof **e : 0));
    ds_error error;

    if (!item) {
        ds_error_set(&error, DS_FAULT_SYSTEM, "system", NULL, "out of memory");
        ds_errors_add(errors, &error);
    } else if (has_copy) {
        ds_element *copy = memcpy(item + 1, *e, sizeof **e);

        fill_width(label, copy, parent, errors);
        *e = copy;
    }
    return item;
}

static void bind_element(ds_label *label, const ds_element *e, ds_item *parent, ds_item ***tail,
                         ds_errors *errors)
{
    static const ds_item_kind *const kinds[] = {
        [DS_TAG_TEXT] = &ds_text_item,      [DS_TAG_PRICE] = &ds_price_item,
        [DS_TAG_BARCODE] = &ds_symbol_item, [DS_TAG_IMAGE] = &ds_image_item,
        [DS_TAG_RULE] = &ds_rule_item,      [DS_TAG_SPACE] = &ds_space_item,
        [DS_TAG_ROW] = &ds_row_item,        [DS_TAG_COLUMN] = &ds_column_item,
        [DS_TAG_TABLE] = &ds_table_item,    [DS_TAG_BOX] = &ds_box_item,
        [DS_TAG_LINE] = &ds_line_item,      [DS_TAG_ELLIPSE] = &ds_box_item,
        [DS_TAG_ICON] = &ds_icon_item};
    ds_item *item = create_item(label, &e, parent, errors);

    if (!item)
        return;
    *item = (ds_item){.element = e,
                      .kind = kinds[e->tag],
                      .look = inherit(e->look, &parent->look, e->tag),
                      .in_row = parent->kind == &ds_row_item,
                      .is_table_row = e->tag == DS_TAG_ROW && parent->kind == &ds_table_item,
                      .turns = parent->turns + e->turns,
                      .widths_for = -1,
                      .heights_for = -1};
    if (e->tag == DS_TAG_PRICE && parent->is_table_row && !e->look.align)
        item->look.align = DS_ALIGN_END;
    if (label->is_canvas && ds_size_is_set(e->width) && ds_size_is_set(e->height))
        fit_to_box(item);
    item->is_centred |= label->is_tape && e->tag == DS_TAG_BARCODE;
    if (ds_tag_get(e->tag)->role == DS_OPENS_BLOCK) {
        ds_items_bind(label, e->first, item, errors);
    } else if (!fill_and_bind(label, item, errors)) {
        ds_item_give_up(item);
    }

    /* What has nothing to show takes no room, unless it was given some. */
    bool is_empty = !item->state && !item->first;
    if (is_empty)
        item->kind = &ds_space_item;
    if (is_empty && !item->has_failed && e->tag != DS_TAG_SPACE && !parent->is_table_row &&
        !ds_size_is_set(e->width) && !ds_size_is_set(e->height))
        free(item);
    else
        adopt(label, item, parent, tail);
}

static void bind_list(ds_label *label, const ds_element *e, ds_item *parent, ds_item ***tail,
                      ds_errors *errors);

/* Loops within loops multiply, so every round counts towards the limit. */
static bool count_item(ds_label *label, ds_error *err)
{
    if (++label->item_count > MOST_ITEMS)
        return ds_fail(err, "limit",
                       "its lists put over %d elements on the label; print them in parts",
                       MOST_ITEMS);
    return true;
}

static void bind_each(ds_label *label, const ds_element *e, ds_item *parent, ds_item ***tail,
                      ds_errors *errors)
{
    const ds_fields *outer = label->fields;
    int errors_before = errors->count;
    const char *name = e->condition.subject;
    g_auto(ds_buffer) json = {0};
    ds_item_fields items = {0};
    ds_error error;
    ds_filling to = {e->condition.field, DS_AS_TYPED, &json, label->report, &error};
    bool is_known = false;
    bool ok =
        ds_field_add(outer, name, &to, &is_known) &&
        ds_item_fields_open(&items, outer, name, is_known ? ds_buffer_text(&json) : NULL, &error);

    label->item_count += (int)(items.list.texts.size / BYTES_LIKE_AN_ITEM);
    label->fields = &items.fields;
    while (ok && errors->count == errors_before && ds_list_next(&items.list)) {
        ok = count_item(label, &error);
        bind_list(label, ok ? e->first : NULL, parent, tail, errors);
    }
    label->fields = outer;
    ds_list_free(&items.list);
    if (!ok)
        add_error(label, e, 0, &error, errors);
}

static void bind_list(ds_label *label, const ds_element *e, ds_item *parent, ds_item ***tail,
                      ds_errors *errors)
{
    for (; e && !ds_errors_are_enough(errors); e = e->next) {
        bool holds = false;
        ds_error error;

        label->speaker = e;
        label->item_count += e->in_loop;
        if (e->tag != DS_TAG_IF && e->tag != DS_TAG_EACH)
            bind_element(label, e, parent, tail, errors);
        else if (e->is_faulty)
            continue;
        else if (e->tag == DS_TAG_EACH)
            bind_each(label, e, parent, tail, errors);
        else if (ds_condition_test(label, &e->condition, &holds, &error))
            bind_list(label, holds ? e->first : e->otherwise, parent, tail, errors);
        else
            add_error(label, e, 0, &error, errors);
    }
}

void ds_items_bind(ds_label *label, const ds_element *first, ds_item *parent, ds_errors *errors)
{
    ds_item **tail = &parent->first;

    parent->widens = true;
    bind_list(label, first, parent, &tail, errors);
    ds_bill_lines_align(label, parent->first);
}

void ds_item_give_up(ds_item *item)
{
    ds_items_free(item->first);
    if (item->state && item->kind->release)
        item->kind->release(item->state);
    *item = (ds_item){item->element, &ds_space_item, .next = item->next, .has_failed = true};
}

void ds_items_free(ds_item *first)
{
    while (first) {
        ds_item *next = first->next;

        ds_items_free(first->first);
        if (first->state && first->kind->release)
            first->kind->release(first->state);
        free(first);
        first = next;
    }
}
