#include "merge/changes.h"

#include <stdlib.h>

#include "base/hash.h"
#include "merge/table.h"

typedef struct {
    const ds_fields *fields;
    ds_buffer *text;
} gathering;

static bool gather(const ds_element *e, const void *context)
{
    const gathering *g = context;
    const ds_run *failed = NULL;
    ds_error ignored;

    ds_fields_fill(g->fields, &e->content, e->rich ? DS_FOR_RICH_TEXT : DS_FOR_READING, g->text,
                   &failed, NULL, &ignored);
    ds_fields_fill(g->fields, &e->bold_words, DS_FOR_READING, g->text, &failed, NULL, &ignored);
    for (int i = 0; i < e->symbol_setting_count; i++)
        ds_fields_fill(g->fields, &e->symbol_settings[i].runs, DS_FOR_READING, g->text, &failed,
                       NULL, &ignored);
    if (e->condition.subject) {
        size_t before = g->text->size;

        /* Without a comparison, all that counts is whether there is a value. */
        ds_fields_value(g->fields, (ds_field_ref){e->condition.field, e->condition.subject},
                        DS_AS_TYPED, g->text, NULL, &ignored);
        if (e->tag == DS_TAG_IF && !e->condition.relation && g->text->size > before) {
            ds_buffer_truncate(g->text, before);
            ds_buffer_add_byte(g->text, '+');
        }
    }
    ds_buffer_add_byte(g->text, 0);
    /* No label with that much in it could print. */
    return g->text->size > (size_t)DS_MOST_FILE_MB << 20;
}

/* Among a million labels, the chance that a changed one is missed is under 1 in 10 million. */
static uint64_t fingerprint(ds_maker *maker)
{
    gathering g = {&maker->fields, &maker->layout.text};
    const char *symbology = ds_product_text(&maker->values.products->row, DS_FIELD_SYMBOLOGY);

    maker->values.serial[0] = maker->values.index[0] = maker->values.count[0] = '\0';
    ds_buffer_truncate(g.text, 0);
    ds_buffer_add_text(g.text, symbology);
    ds_template_any(&maker->template, gather, &g);
    return ds_hash(g.text->bytes, g.text->size);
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
        if (kind == DS_ROW_PRODUCT && !DS_APPEND(old, fingerprint(maker)))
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

bool ds_changes_is_old(ds_maker *maker, const ds_old_labels *old)
{
    return old->count > 0 && bsearch(&(uint64_t){fingerprint(maker)}, old->items,
                                     (size_t)old->count, sizeof *old->items, compare);
}
