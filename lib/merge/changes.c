#include "merge/changes.h"

#include <stdlib.h>

#include "merge/fingerprint.h"
#include "merge/table.h"

/* Nothing tells when the older table was printed, so it may have been on any of these days. */
static bool has_changed_by_date(ds_maker *maker, ds_products *products)
{
    enum { DAYS_BACK = 31 };

    return ds_fingerprint_changes(maker, products, -DAYS_BACK, NULL, NULL) > 0;
}

static int compare(const void *a, const void *b)
{
    return (*(const uint64_t *)a > *(const uint64_t *)b) -
           (*(const uint64_t *)a < *(const uint64_t *)b);
}

static bool read_fingerprints(ds_maker *maker, const ds_content *table, ds_old_labels *old,
                              ds_error *err)
{
    ds_products products = {0};
    bool ok = ds_table_open(maker, table, NULL, &products, NULL, err) &&
              ds_table_survey(maker, &products, err) && ds_products_rewind(&products, err);
    ds_error ignored;

    for (ds_row_kind kind; ok && (kind = ds_products_next(&products, &ignored)) != DS_ROW_END;)
        if (kind == DS_ROW_PRODUCT && !has_changed_by_date(maker, &products) &&
            !DS_APPEND(old, ds_fingerprint(maker)))
            ok = ds_fail_memory(err);
    ds_values_take_from(&maker->values, NULL);
    ds_products_close(&products);
    if (old->count > 1)
        qsort(old->items, (size_t)old->count, sizeof *old->items, compare);
    return ok;
}

bool ds_changes_load(ds_maker *maker, ds_old_labels *old, const ds_report *report, ds_error *err)
{
    const ds_merge_setup *setup = &maker->setup;
    const char *name = setup->settings->changed_since;
    ds_text_encoding encoding = ds_settings_encoding(setup->settings, setup->scratch_folder);
    ds_buffer bytes = {0};
    ds_input input = {0};
    ds_content table = {0};
    bool found =
        ds_files_load(setup->files, setup->options, name, DS_FILE_OLDER_TABLE, &bytes, err);
    bool ok =
        found && ds_input_from_memory(&input, bytes.bytes, bytes.size, setup->scratch_folder, err);

    input.name = name;
    ok = ok && ds_content_open_table(&table, &input, &encoding, report, err) &&
         read_fingerprints(maker, &table, old, err);
    ds_content_close(&table);
    ds_input_close(&input);
    ds_buffer_free(&bytes);
    if (found && !ok) {
        ds_error_prefix(err, "in the older table, ");
        ds_place_in_file(&err->place, name);
    }
    return ok;
}

bool ds_changes_is_old(ds_maker *maker, ds_products *products, const ds_old_labels *old)
{
    return old->count > 0 &&
           bsearch(&(uint64_t){ds_fingerprint(maker)}, old->items, (size_t)old->count,
                   sizeof *old->items, compare) &&
           !has_changed_by_date(maker, products);
}
