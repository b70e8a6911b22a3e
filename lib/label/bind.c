/* From elements to items: conditions are decided and fields filled in. */
#include <stdlib.h>

#include "base/text.h"
#include "base/value.h"
#include "label/item.h"

static bool relation_holds(const char *relation, int64_t difference)
{
    if (relation[0] == '!')
        return difference != 0;
    return strchr(relation, difference < 0 ? '<' : difference > 0 ? '>' : '=') != NULL;
}

static bool test_label(const ds_scene *scene, const ds_condition *c, bool *holds, ds_error *err)
{
    ds_length length;

    if (!c->relation)
        return ds_fail(err, "compare %s with a length, as in [if %s<50mm]", c->subject, c->subject);
    if (!ds_length_parse(c->value, &length, err))
        return false;
    *holds = relation_holds(
        c->relation, (ds_text_equal(c->subject, "label-width") ? scene->width : scene->height) -
                         ds_length_dots(length, scene->pitch));
    return true;
}

static bool test_field(ds_scene *scene, const ds_condition *c, bool *holds, ds_error *err)
{
    ds_buffer *text = &scene->labeller->text;
    ds_market plain = {.locale = ds_default_locale, .decimal_mark = '.'};
    ds_money value;
    ds_money other;

    ds_buffer_truncate(text, 0);
    if (!ds_fields_value(scene->fields, c->subject, text, scene->report, err))
        return false;
    if (!c->relation || c->relation[0] == '=' || c->relation[0] == '!') {
        *holds = c->relation
                     ? relation_holds(c->relation, !ds_text_equal(ds_buffer_text(text), c->value))
                     : text->size > 0;
        return true;
    }
    *holds = false;
    if (text->size == 0)
        return true;
    if (!ds_money_parse(ds_buffer_text(text), &scene->fields->market, &value, err) ||
        !ds_money_parse(c->value, &plain, &other, err))
        return false;
    *holds = relation_holds(c->relation, value.amount - other.amount);
    return true;
}

static bool test(ds_scene *scene, const ds_condition *c, bool *holds, ds_error *err)
{
    bool ok = true;

    if (ds_text_equal(c->subject, "roll"))
        *holds = scene->roll;
    else
        ok = (ds_value_is(c->subject, "label-width|label-height")
                  ? test_label(scene, c, holds, err)
                  : test_field(scene, c, holds, err));
    *holds ^= c->negated;
    return ok;
}

static ds_look inherit(ds_look look, const ds_look *parent, ds_tag tag)
{
    look.align = look.align ? look.align : parent->align;
    look.font = look.font ? look.font : parent->font;
    look.bold |= parent->bold;
    look.italic |= parent->italic;
    if (!look.fit && !ds_size_is_set(look.size) && tag != DS_TAG_SPACE && tag != DS_TAG_RULE) {
        look.size = parent->size;
        look.fit = parent->fit;
    }
    return look;
}

static bool fill_and_bind(ds_scene *scene, ds_item *item, ds_error *err)
{
    const ds_element *e = item->element;
    ds_buffer *text = &scene->labeller->text;
    const char *failed_at = e->content;

    ds_buffer_truncate(text, 0);
    if (ds_fields_fill(scene->fields, e->content, e->tag == DS_TAG_TEXT, text, &failed_at,
                       scene->report, err))
        return item->kind->bind(scene, item, ds_buffer_text(text), err) || ds_element_blame(e, err);

    ds_element place = {.line = e->line, .column = e->column};
    for (const char *at = e->content; at < failed_at; place.column++)
        ds_utf8_next(&at);
    return ds_element_blame(&place, err);
}

static bool bind_element(ds_scene *scene, const ds_element *e, ds_item *parent, ds_item ***tail,
                         ds_error *err)
{
    static const ds_item_kind *const kinds[] = {
        [DS_TAG_TEXT] = &ds_text_item,      [DS_TAG_PRICE] = &ds_price_item,
        [DS_TAG_BARCODE] = &ds_symbol_item, [DS_TAG_IMAGE] = &ds_image_item,
        [DS_TAG_RULE] = &ds_rule_item,      [DS_TAG_SPACE] = &ds_space_item,
        [DS_TAG_ROW] = &ds_row_item,        [DS_TAG_COLUMN] = &ds_column_item};
    ds_item *item = malloc(sizeof *item);

    if (!item)
        return ds_fail_memory(err);
    *item = (ds_item){.element = e,
                      .kind = kinds[e->tag],
                      .look = inherit(e->look, &parent->look, e->tag),
                      .in_row = parent->kind == &ds_row_item,
                      .turns = parent->turns + e->turns,
                      .widths_for = -1,
                      .heights_for = -1};

    bool is_group = e->tag == DS_TAG_ROW || e->tag == DS_TAG_COLUMN;
    bool ok =
        is_group ? ds_items_bind(scene, e->first, item, err) : fill_and_bind(scene, item, err);
    /* What has nothing to show takes no room, unless it was given some. */
    if (!item->state && !item->first) {
        item->kind = &ds_space_item;
        if (!ok ||
            (e->tag != DS_TAG_SPACE && !ds_size_is_set(e->width) && !ds_size_is_set(e->height))) {
            free(item);
            return ok;
        }
    }
    if (e->turns % 2) {
        bool widens = item->widens;

        item->widens = item->lengthens;
        item->lengthens = widens && !item->in_row && item->look.fit;
    }
    item->widens &= !ds_size_is_set(e->width);
    item->lengthens &= !ds_size_is_set(e->height);
    parent->lengthens |= item->lengthens && !ds_item_is_placed(item);
    scene->must_draw |= ds_item_is_placed(item);
    **tail = item;
    *tail = &item->next;
    return ok;
}

static bool bind_list(ds_scene *scene, const ds_element *e, ds_item *parent, ds_item ***tail,
                      ds_error *err)
{
    for (; e; e = e->next) {
        bool holds = false;

        if (e->tag != DS_TAG_IF) {
            if (!bind_element(scene, e, parent, tail, err))
                return false;
        } else if (!(test(scene, &e->condition, &holds, err) || ds_element_blame(e, err)) ||
                   !bind_list(scene, holds ? e->first : e->otherwise, parent, tail, err)) {
            return false;
        }
    }
    return true;
}

bool ds_items_bind(ds_scene *scene, const ds_element *first, ds_item *parent, ds_error *err)
{
    ds_item **tail = &parent->first;

    parent->widens = true;
    return bind_list(scene, first, parent, &tail, err);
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
