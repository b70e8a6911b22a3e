#include "fields/items.h"

#include "base/text.h"

static ds_field_value get(const void *context, ds_field_ref field)
{
    /* The order's own must never pass for a line's. */
    static const bool is_of_the_line[DS_FIELD_COUNT + 1] = {
        [DS_FIELD_TOTAL] = true,    [DS_FIELD_QUANTITY] = true, [DS_FIELD_PRICE] = true,
        [DS_FIELD_DISCOUNT] = true, [DS_FIELD_NOTE] = true,     [DS_FIELD_TAX] = true};
    const ds_item_fields *items = context;
    ds_field_value value = ds_list_get(&items->list, field);

    if (value.text)
        return value;
    return is_of_the_line[field.id] ? (ds_field_value){"", "", ""}
                                    : items->outer->get(items->outer->context, field);
}

static const char *similar(const void *context, const char *name)
{
    const ds_item_fields *items = context;

    return items->outer->similar(items->outer->context, name);
}

bool ds_item_fields_open(ds_item_fields *items, const ds_fields *outer, const char *name,
                         const char *json, ds_error *err)
{
    *items = (ds_item_fields){{outer->field_of_key}, outer, *outer};
    items->fields.get = get;
    items->fields.similar = similar;
    items->fields.context = items;
    if (!json)
        ds_error_set(
            err, DS_FAULT_INPUT, "unknown-field", NULL,
            "there is no list %s; send JSON that has one, as in {\"%.40s\": [{\"name\": \"Tea\"}]}",
            DS_QUOTED(name), name);
    if (!json || !ds_list_read(&items->list, json, err))
        return ds_fail_in_field(err, name);
    return true;
}

bool ds_order_items_open(ds_item_fields *items, const ds_fields *order, ds_error *err)
{
    return ds_item_fields_open(items, order, ds_field_name(DS_FIELD_ITEMS),
                               ds_field_get(order, DS_FIELD_ITEMS).text, err);
}

const ds_list *ds_list_around(const ds_fields *fields)
{
    return fields->get == get ? &((const ds_item_fields *)fields->context)->list : NULL;
}
