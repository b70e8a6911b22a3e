#include "merge/track.h"

#include "base/text.h"
#include "markup/fill.h"
#include "merge/fingerprint.h"
#include "product/sale.h"

/* On a parcel the name is a person's, which the memory must not hold. */
ds_shelf_label ds_track_describe(ds_maker *maker, bool is_bad)
{
    const ds_product *row = &maker->values.products->row;
    const ds_field_uses *uses = &maker->template.uses;
    ds_field code = ds_product_has(row, DS_FIELD_BARCODE) ? DS_FIELD_BARCODE : DS_FIELD_SKU;
    ds_shelf_label label = {maker->values.products->rows.number};
    ds_buffer *text = &maker->layout.text;
    ds_error ignored;

    ds_buffer_truncate(text, 0);
    if (!uses->needs[DS_FIELD_ADDRESS] && ds_product_has(row, DS_FIELD_NAME))
        ds_buffer_format(text, "%s%s%s", ds_product_text(row, DS_FIELD_NAME),
                         ds_product_has(row, DS_FIELD_VARIANT) ? ", " : "",
                         ds_product_text(row, DS_FIELD_VARIANT));
    ds_text_copy_line(label.name, sizeof label.name, ds_buffer_text(text));
    ds_text_copy_line(label.key, sizeof label.key,
                      ds_product_has(row, code) ? ds_product_text(row, code) : label.name);
    ds_buffer_truncate(text, 0);
    if (!is_bad && uses->needs[DS_FIELD_PRICE])
        ds_fields_value(&maker->fields, ds_field_ref_to(DS_FIELD_PRICE), DS_FOR_READING, text, NULL,
                        &ignored);
    ds_text_copy_line(label.price, sizeof label.price, ds_buffer_text(text));
    label.is_on_sale = *label.price && row->is_on_sale;
    label.awaits_sale = ds_sale_is_ahead(row, &maker->values.products->rules);
    return label;
}

typedef struct {
    ds_maker *maker;
    ds_shelf *shelf;
} showing;

static void add_due(void *context, const struct tm *day, bool is_bad)
{
    const showing *s = context;
    ds_shelf_label label = ds_track_describe(s->maker, is_bad);

    strftime(label.day, sizeof label.day, "%Y-%m-%d", day);
    ds_shelf_add_due(s->shelf, &label);
}

bool ds_track_add_row(ds_shelf *shelf, ds_maker *maker, ds_products *products, bool is_bad,
                      bool may_fall_due)
{
    ds_shelf_label label = ds_track_describe(maker, is_bad);

    if (*label.key)
        ds_shelf_add_row(shelf, &label, is_bad ? 0 : ds_fingerprint(maker));
    if (may_fall_due)
        ds_fingerprint_changes(maker, products, DS_DAYS_AHEAD, add_due, &(showing){maker, shelf});
    return *label.key;
}

bool ds_track_compare(ds_maker *maker, ds_products *products, ds_row_test wanted,
                      ds_shelf_news *news, const ds_report *report, ds_error *err)
{
    const ds_settings *settings = maker->setup.settings;
    int keyless = 0;
    ds_error told_later;

    if (settings->changed_since)
        return ds_fail_option(err, "conflicting-options", "track",
                              "track= knows what has changed by itself; leave off changed-since=");
    if (!ds_shelf_open(&maker->shelf, &maker->setup, settings->track, settings->track_as_of, err) ||
        !ds_products_rewind(products, err))
        return false;
    for (ds_row_kind kind; (kind = ds_products_next(products, &told_later)) != DS_ROW_END;) {
        if (kind != DS_ROW_PRODUCT && kind != DS_ROW_BAD)
            continue;

        bool is_wanted = kind == DS_ROW_PRODUCT && wanted.holds(wanted.context);
        bool has_key =
            ds_track_add_row(maker->shelf, maker, products, kind == DS_ROW_BAD, is_wanted);
        keyless += is_wanted && !has_key;
    }
    if (settings->labels.count > 0 && !settings->track_as_of && ds_shelf_mark(maker->shelf) > 0)
        ds_warn_option(
            report, "labels-due", "labels",
            "labels= counts only the labels that are due now; to go on with a job, print "
            "the list again without it");
    if (keyless > 0)
        ds_warn_option(report, "untracked", "track",
                       "%d row%s no barcode, SKU or product's name to be remembered by, and will "
                       "print every time; name a column with column-sku=",
                       keyless, keyless == 1 ? " has" : "s have");
    return ds_shelf_compare(maker->shelf, news, err);
}
