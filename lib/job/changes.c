#include "job/changes.h"

#include <stdlib.h>

#include "base/file.h"
#include "job/files.h"
#include "job/table_source.h"
#include "table/workbook.h"

typedef struct {
    const ds_fields *fields;
    ds_buffer *text;
} gathering;

static bool gather(const ds_element *e, const void *context)
{
    const gathering *g = context;
    const char *failed_at = NULL;
    ds_error ignored;

    ds_fields_fill(g->fields, e->content, true, g->text, &failed_at, NULL, &ignored);
    for (int i = 0; i < e->symbol_setting_count; i++)
        ds_fields_fill(g->fields, e->symbol_settings[i].value, true, g->text, &failed_at, NULL,
                       &ignored);
    if (e->condition.subject) {
        size_t before = g->text->size;

        /* Without a comparison, all that counts is whether there is a value. */
        ds_fields_value(g->fields, e->condition.subject, g->text, NULL, &ignored);
        if (!e->condition.relation && g->text->size > before) {
            ds_buffer_truncate(g->text, before);
            ds_buffer_add_byte(g->text, '+');
        }
    }
    ds_buffer_add_byte(g->text, 0);
    /* No label with that much in it could print. */
    return g->text->size > (size_t)DS_MOST_FILE_MB << 20;
}

/* FNV-1a. Among a million labels, the chance that a changed one is missed is under 1 in 10
 * million. */
static uint64_t fingerprint(ds_batch *batch)
{
    gathering g = {&batch->fields, &batch->labeller.text};
    const char *symbology = batch->products->fields[DS_FIELD_SYMBOLOGY];
    uint64_t hash = UINT64_C(14695981039346656037);

    batch->serial[0] = '\0';
    ds_buffer_truncate(g.text, 0);
    ds_buffer_add_text(g.text, symbology ? symbology : "");
    for (int i = 0; i < batch->sections.count; i++)
        ds_section_any(&batch->sections.items[i], gather, &g);
    for (size_t i = 0; i < g.text->size; i++)
        hash = (hash ^ g.text->bytes[i]) * UINT64_C(1099511628211);
    return hash;
}

static int compare(const void *a, const void *b)
{
    return (*(const uint64_t *)a > *(const uint64_t *)b) -
           (*(const uint64_t *)a < *(const uint64_t *)b);
}

static bool read_fingerprints(ds_batch *batch, const ds_table_file *table, ds_old_labels *old,
                              ds_error *err)
{
    ds_products products = {0};
    bool ok = ds_table_open(batch, table, &products, NULL, err) &&
              ds_table_survey(batch, &products, err) && ds_products_rewind(&products, err);
    ds_error ignored;

    batch->products = &products;
    for (ds_row_kind kind; ok && (kind = ds_products_next(&products, &ignored)) != DS_ROW_END;)
        ok = kind != DS_ROW_PRODUCT || DS_APPEND(old, fingerprint(batch)) || ds_fail_memory(err);
    batch->products = NULL;
    ds_products_close(&products);
    if (old->count > 1)
        qsort(old->items, (size_t)old->count, sizeof *old->items, compare);
    return ok;
}

bool ds_changes_load(ds_batch *batch, ds_old_labels *old, ds_error *err)
{
    const ds_source *source = batch->source;
    const char *name = source->settings->changed_since;
    ds_buffer bytes = {0};
    FILE *file = NULL;
    FILE *text = NULL;

    if (!ds_files_load(source->job, name, "older table", &bytes, err))
        return false;

    bool is_workbook = ds_workbook_opens(bytes.bytes, bytes.size);
    bool ok = ds_file_scratch_with(source->job->scratch_folder, &bytes, &file, err) &&
              (is_workbook || ds_source_decode(source, file, &text, err)) &&
              read_fingerprints(batch, &(ds_table_file){is_workbook ? file : text, is_workbook},
                                old, err);
    ds_buffer_free(&bytes);
    ds_file_close(file);
    ds_file_close(text);
    return ok || ds_fail_again(err, "the older table %s: %s", name, err->text);
}

bool ds_changes_is_old(ds_batch *batch, const ds_old_labels *old)
{
    return old->count > 0 && bsearch(&(uint64_t){fingerprint(batch)}, old->items,
                                     (size_t)old->count, sizeof *old->items, compare);
}
