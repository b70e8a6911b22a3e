#include "merge/values.h"

#include "value/captions.h"

typedef struct {
    int column;
    const char *otherwise; /* an option's value or a caption; or NULL */
} own_field;

void ds_values_open(ds_values *values, const ds_options *options, const ds_settings *settings,
                    const ds_field_uses *uses)
{
    const char *fallback = settings->barcode_fallback;

    *values = (ds_values){
        options, uses, settings->locale.name,
        .barcode_fallback = {fallback ? ds_field_find(fallback) : DS_OWN_FIELD, fallback},
        .own = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free)};
    values->given[DS_FIELD_BARCODE] = settings->barcode;
    for (int i = 0; i < options->count; i++) {
        const char *name = options->items[i].name;
        ds_field field =
            ds_text_starts(name, "field-") ? ds_field_find(name + strlen("field-")) : DS_OWN_FIELD;

        if (field != DS_OWN_FIELD)
            values->given[field] = ds_options_get_named(options, "field-", ds_field_name(field));
    }
}

void ds_values_close(ds_values *values)
{
    g_clear_pointer(&values->own, g_hash_table_destroy);
}

void ds_values_take_from(ds_values *values, const ds_products *products)
{
    values->products = products;
    g_hash_table_remove_all(values->own);
    for (ds_field field = 0; products && field < DS_FIELD_COUNT; field++)
        values->unmatched[field] =
            ds_field_is(field, DS_BASIC) || products->columns.is_chosen[field] ||
                    !values->uses->names[field]
                ? DS_NO_COLUMN
                : ds_columns_headed(&products->columns, ds_field_name(field));
}

/* The key "use_by" is {use_by_word}. */
static const char *caption_for(const char *name, const char *locale)
{
    if (!ds_text_ends(name, "word") || strlen(name) < strlen("a_word"))
        return NULL;

    g_autofree char *key = g_ascii_strdown(name, (gssize)(strlen(name) - strlen("_word")));
    return ds_caption(g_strdelimit(key, " -", '_'), locale);
}

static own_field find_own(const ds_values *values, const char *name)
{
    enum { MOST_KEPT = 1000 };
    const own_field *kept = g_hash_table_lookup(values->own, name);

    if (kept)
        return *kept;

    const char *chosen = ds_options_get_named(values->options, "column-", name);
    const char *given = ds_options_get_named(values->options, "field-", name);
    own_field found = {DS_NO_COLUMN, given ? given : caption_for(name, values->locale)};
    ds_error told_by_the_matcher;

    if (values->products && !chosen)
        chosen = ds_options_get_named(&values->products->columns.remembered, "column-", name);
    if (values->products && chosen)
        ds_columns_locate(&values->products->columns, chosen, &found.column, &told_by_the_matcher);
    else if (values->products)
        found.column = ds_columns_headed(&values->products->columns, name);
    if (g_hash_table_size(values->own) < MOST_KEPT)
        g_hash_table_insert(values->own, g_strdup(name), g_memdup2(&found, sizeof found));
    return found;
}

int ds_values_column(const ds_values *values, ds_field_ref field)
{
    if (!values->products)
        return DS_NO_COLUMN;
    if (field.id == DS_OWN_FIELD)
        return find_own(values, field.name).column;

    int matched = values->products->columns.of[field.id];
    return matched != DS_NO_COLUMN ? matched : values->unmatched[field.id];
}

static ds_field_value value_of_row(const ds_values *values, ds_field_ref field)
{
    const ds_products *p = values->products;
    ds_cell cell = field.id == DS_OWN_FIELD ? (ds_cell){0} : p->row.cells[field.id];
    int column = ds_values_column(values, field);

    if (!cell.text && !cell.value && column == DS_NO_COLUMN)
        return (ds_field_value){0};
    if (!cell.text && !cell.value)
        cell = (ds_cell){ds_rows_cell(&p->rows, column), ds_rows_value(&p->rows, column)};
    return (ds_field_value){
        cell.text, cell.value,
        cell.text == ds_rows_cell(&p->rows, column) ? ds_rows_marked(&p->rows, column) : cell.text,
        ds_columns_heading(&p->columns, column), true};
}

static ds_field_value own_value(const ds_values *values, ds_field_ref field)
{
    ds_field_value value = values->products ? value_of_row(values, field) : (ds_field_value){0};

    if (value.text && *value.text)
        return value;

    const char *other =
        field.id == DS_OWN_FIELD ? find_own(values, field.name).otherwise : values->given[field.id];
    if (field.id == DS_FIELD_TEXT && !(other && *other) && values->given[DS_FIELD_NAME] &&
        !values->uses->needs[DS_FIELD_NAME])
        other = values->given[DS_FIELD_NAME];

    const char *counted = field.id == DS_FIELD_SERIAL       ? values->serial
                          : field.id == DS_FIELD_INDEX      ? values->index
                          : field.id == DS_FIELD_RUN_LENGTH ? values->count
                                                            : NULL;
    if (!other && !value.text)
        other = counted;
    value.varies |= counted != NULL;
    if (other)
        value.text = value.meaning = value.marked = other;
    return value;
}

ds_field_value ds_values_get(const void *context, ds_field_ref field)
{
    const ds_values *values = context;

    if (!values->barcode_fallback.name ||
        (field.id != DS_FIELD_BARCODE && field.id != DS_FIELD_SYMBOLOGY))
        return own_value(values, field);

    const char *own = own_value(values, ds_field_ref_to(DS_FIELD_BARCODE)).text;
    const char *code = own && *own ? NULL : own_value(values, values->barcode_fallback).text;
    const char *text = field.id == DS_FIELD_BARCODE ? code : "code128";
    return code && *code ? (ds_field_value){text, text, text, .varies = true}
                         : own_value(values, field);
}
