#include "json/each.h"

#include <string.h>

#include "json/json.h"

typedef struct {
    ds_merge_parts parts;
    json_t *texts, *symbols; /* of the sheet in hand */
    bool has_ended;
    json_t *stated; /* an entry for each label, without the job's copies */
} listener;

/* A row may have sheets before the one that is drawn. */
static void start_sheet(listener *l)
{
    if (l->has_ended) {
        json_array_clear(l->texts);
        json_array_clear(l->symbols);
    }
    l->has_ended = false;
}

static void take_text(void *context, const ds_element *element, const char *text)
{
    listener *l = context;
    g_autoptr(GString) plain = g_string_new(text);

    /* These only say where a line may break. */
    g_string_replace(plain, "\u00A0", " ", 0);
    g_string_replace(plain, "\u202F", " ", 0);
    g_string_replace(plain, "\u2060", "", 0);
    (void)element;
    start_sheet(l);
    json_array_append_new(l->texts, json_bytes(plain->str, plain->len));
}

static void take_symbol(void *context, const ds_element *element, const char *symbology,
                        const char *data, size_t size)
{
    listener *l = context;

    (void)element;
    start_sheet(l);
    json_array_append_new(
        l->symbols, json_pack("{ss so}", "symbology", symbology, "data", json_bytes(data, size)));
}

static void end_sheet(void *context)
{
    start_sheet(context);
    ((listener *)context)->has_ended = true;
}

static bool take_sheet(void *context, ds_sheet *sheet, ds_error *err)
{
    const listener *l = context;
    const ds_maker *maker = l->parts.maker;
    json_t *entry = json_object();

    (void)sheet;
    if (l->parts.products->rows.file)
        json_object_set_new(entry, "row", json_integer(l->parts.products->rows.number));
    json_object_set_new(entry, "texts", json_copy(l->texts));
    json_object_set_new(entry, "symbols", json_copy(l->symbols));
    if (maker->template.uses.needs[DS_FIELD_SERIAL] &&
        ds_field_given(&maker->fields, DS_FIELD_SERIAL) &&
        ds_values_column(&maker->values, ds_field_ref_to(DS_FIELD_SSCC)) == DS_NO_COLUMN)
        json_object_set_new(entry, "serial",
                            json_string(ds_field_given(&maker->fields, DS_FIELD_SERIAL)));
    if (json_array_append_new(l->stated, entry) != 0)
        return ds_fail_memory(err);
    return true;
}

static void add_in_order(json_t *each, const json_t *stated, const ds_settings *settings,
                         int64_t notices)
{
    size_t labels = json_array_size(stated);
    size_t copies = (size_t)settings->copies;
    size_t all = labels * copies + (size_t)notices;

    for (size_t number = 1; number <= all; number++) {
        size_t at = settings->order == DS_LAST_LABEL_FIRST ? all - number : number - 1;
        json_t *entry = json_pack("{sI}", "label", (json_int_t)number);

        if (at < labels * copies)
            json_object_update(
                entry, json_array_get(stated, settings->collate ? at % labels : at / copies));
        else
            json_object_update_new(entry,
                                   json_pack("{sb s[] s[]}", "notice", true, "texts", "symbols"));
        json_array_append_new(each, entry);
    }
}

bool each_json_fill(json_t *each, ds_job *job, ds_error *err)
{
    const ds_plan *plan = ds_job_get_plan(job);
    ds_merge_parts parts = ds_job_get_parts(job);

    if (!parts.maker)
        return true;

    const ds_settings *settings = parts.maker->setup.settings;
    listener l = {parts, json_array(), json_array(), false, json_array()};
    bool ok = true;

    parts.maker->layout.statements = (ds_statement_watcher){take_text, take_symbol, end_sheet, &l};
    for (int label = 1; ok && label <= plan->labels; label++)
        if (ds_ranges_count(&settings->pages, label, label) > 0)
            ok = ds_job_draw_label(job, label, &(ds_sink){take_sheet, &l}, err);
    parts.maker->layout.statements = (ds_statement_watcher){0};
    if (ok)
        add_in_order(each, l.stated, settings, plan->merged.notices);
    json_decref(l.texts);
    json_decref(l.symbols);
    json_decref(l.stated);
    return ok;
}
