/* Where a batch's fields get their values. */
#include "base/text.h"
#include "job/batch.h"

static const char *row_value(const ds_batch *batch, const char *name)
{
    const ds_products *products = batch->products;
    ds_field field = ds_field_find(name);
    int column = DS_NO_COLUMN;
    ds_error ignored;

    if (field != DS_FIELD_COUNT)
        return products->fields[field];

    const char *chosen = ds_options_get_named(batch->source->job->options, "column-", name);
    if (chosen)
        ds_columns_locate(&products->columns, chosen, &column, &ignored);
    else if (products->columns.heading_row)
        column = ds_columns_headed(&products->columns, name);
    return column == DS_NO_COLUMN ? NULL : ds_rows_cell(&products->rows, column);
}

const char *ds_batch_field(const void *context, const char *name)
{
    const ds_batch *batch = context;
    const char *cell = batch->products ? row_value(batch, name) : NULL;

    if (cell && *cell)
        return cell;

    const char *value = ds_options_get_named(batch->source->job->options, "field-", name);
    if (!value && ds_text_equal(name, "barcode"))
        value = batch->source->settings->barcode;
    if (!value && !cell && ds_text_equal(name, "serial"))
        value = batch->serial;
    return value ? value : cell;
}
