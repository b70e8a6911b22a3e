#include "merge/column_uses.h"

typedef struct {
    const ds_values *values;
    ds_merge_plan *plan;
    bool *is_shown;
    bool is_listed[DS_MOST_COLUMNS];
    bool failed;
} listing;

/* A field's further columns are "barcode 2" and so on. */
static void list(listing *l, const char *field, int n, int column)
{
    const ds_products *products = l->values->products;
    ds_column_use use = {""};

    if (column == DS_NO_COLUMN)
        return;
    /* "Items" may head the names of products, but not where it has an order's lines. */
    if (column == products->columns.of[DS_FIELD_ITEMS] &&
        products->rules.uses->needs[DS_FIELD_ITEMS] &&
        strcmp(field, ds_field_name(DS_FIELD_NAME)) == 0)
        return;
    ds_text_copy_line(use.field, sizeof use.field, field);
    if (n > 0)
        ds_text_append(use.field, sizeof use.field, " %d", n + 1);
    for (int i = 0; *field && i < l->plan->columns.count; i++)
        if (ds_text_same_name(l->plan->columns.items[i].field, use.field))
            return;
    ds_text_copy_line(use.heading, sizeof use.heading,
                      ds_columns_heading(&products->columns, column));
    memcpy(use.letters, ds_column_letters(column).text, sizeof use.letters);
    l->is_listed[column] = true;
    l->failed |= !DS_APPEND(&l->plan->columns, use);
}

static bool list_own_field(ds_field_ref field, const void *context)
{
    listing *l = *(listing *const *)context;
    int column = ds_values_column(l->values, field);

    list(l, field.id == DS_OWN_FIELD ? field.name : ds_field_name(field.id), 0, column);
    if (column != DS_NO_COLUMN)
        l->is_shown[column] = true;
    return false;
}

static bool list_element(const ds_element *element, const void *context)
{
    return ds_element_any_field(element, list_own_field, context);
}

static bool prints(const ds_products *products, ds_field field)
{
    return products->rules.uses->needs[field] && ds_columns_have(&products->columns, field);
}

/* A sale's dates mean nothing without a sale or an offer, nor attributes without namesakes. */
static bool is_used(const ds_products *products, ds_field field, int n)
{
    const ds_field_uses *uses = products->rules.uses;

    if (field == DS_FIELD_ATTRIBUTE)
        return products->rules.telling_attributes >> ds_min(n, 30) & 1;
    if (field == DS_FIELD_SALE_START &&
        (prints(products, DS_FIELD_OFFER) || prints(products, DS_FIELD_MEMBER_PRICE)))
        return true;
    return uses->needs[field] &&
           (!ds_field_is(field, DS_OF_SALE) || ds_columns_have_sale(&products->columns));
}

bool ds_column_uses_list(const ds_maker *maker, ds_merge_plan *plan, bool is_shown[DS_MOST_COLUMNS],
                         ds_error *err)
{
    const ds_products *products = maker->values.products;
    const ds_columns *columns = &products->columns;
    listing l = {&maker->values, plan, is_shown};

    for (ds_field field = 0; field < DS_FIELD_COUNT; field++) {
        for (int n = 0, column; (column = ds_columns_nth(columns, field, n)) != DS_NO_COLUMN; n++) {
            is_shown[column] |= is_used(products, field, n);
            if (is_used(products, field, n) || ds_field_is(field, DS_BASIC))
                list(&l, ds_field_name(field), n, column);
        }
    }
    if (products->rules.names_have_sizes && maker->template.uses.needs[DS_FIELD_UNIT_PRICE])
        list(&l, "size", 0, columns->of[DS_FIELD_NAME]);
    ds_template_any(&maker->template, list_element, &(listing *){&l});
    for (int i = 0; i < plan->columns.count; i++) {
        ds_field field = ds_field_find(plan->columns.items[i].field);

        plan->columns.items[i].is_unshown = field != DS_OWN_FIELD && field != DS_FIELD_COPIES &&
                                            columns->of[field] != DS_NO_COLUMN &&
                                            !is_shown[columns->of[field]];
    }
    for (int column = 0; column < columns->width; column++)
        if (!l.is_listed[column] && columns->filled[column] > 0)
            list(&l, "", 0, column);
    if (l.failed)
        return ds_fail_memory(err);
    return true;
}

void ds_column_uses_check_alike(const ds_maker *maker, ds_products *products,
                                const bool is_shown[DS_MOST_COLUMNS], const ds_report *report)
{
    const ds_field_uses *uses = &maker->template.uses;
    const ds_columns *columns = &products->columns;
    int lost = DS_NO_COLUMN;

    /* Products may well share a price. */
    if (uses->needs[DS_FIELD_PRICE] || uses->needs[DS_FIELD_SERIAL] || uses->names[DS_FIELD_INDEX])
        return;
    for (ds_field field = 0; field < DS_FIELD_COUNT && lost == DS_NO_COLUMN; field++)
        if (ds_field_is(field, DS_BASIC) && field != DS_FIELD_COPIES &&
            ds_columns_have(columns, field) &&
            ds_column_varies(columns, &products->rows, columns->of[field]))
            lost = columns->of[field];
    if (lost == DS_NO_COLUMN)
        return;
    for (int i = 0; i < columns->width; i++)
        if (is_shown[i] && columns->filled[i] > 0 &&
            (columns->filled[i] != columns->filled[lost] ||
             ds_column_varies(columns, &products->rows, i)))
            return;
    ds_warn(report, "column-unused",
            "the rows differ in %s, which the design does not show, so their labels are alike; "
            "choose another design, or head the column as one of its fields",
            ds_columns_title(columns, lost).text);
}
