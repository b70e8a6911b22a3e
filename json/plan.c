#include "json/plan.h"

#include <string.h>

#include "json/json.h"

static void add_columns(json_t *object, const ds_merge_plan *plan)
{
    json_t *columns = json_object();
    json_t *unused = json_array();

    for (int i = 0; i < plan->columns.count; i++) {
        const ds_column_use *use = &plan->columns.items[i];
        json_t *heading = json_string(use->heading[0] ? use->heading : use->letters);

        if (use->field[0])
            json_object_set_new(columns, use->field, heading);
        else
            json_array_append_new(unused, heading);
    }
    json_object_set_new(object, "columns", columns);
    json_object_set_new(object, "unused", unused);
}

static json_t *symbols_of(const ds_page_plan *plan, const ds_planned_piece *piece)
{
    json_t *symbols = json_array();

    for (int i = 0; i < piece->symbol_count; i++) {
        const ds_planned_symbol *symbol = &plan->symbols.items[piece->first_symbol + i];
        json_t *object =
            json_pack("{ss so sb}", "symbology", ds_symbology_get(symbol->symbology)->name, "data",
                      json_bytes(ds_buffer_text(&plan->data) + symbol->data_at, symbol->data_size),
                      "repaired", symbol->module_dots > 0);

        if (symbol->module_dots > 0)
            json_object_set_new(object, "module_dots", json_integer(symbol->module_dots));
        json_array_append_new(symbols, object);
    }
    return symbols;
}

static json_t *millimetres(int um)
{
    return json_rounded(um / 1000.0, 1);
}

static json_t *box_of(ds_box box)
{
    return json_pack("{so so so so}", "x", millimetres(box.left), "y", millimetres(box.top),
                     "width", millimetres(ds_box_width(box)), "height",
                     millimetres(ds_box_height(box)));
}

/* One file of a job. Only in a job of several has it a number. */
typedef struct {
    const ds_plan *plan;
    int number;
    int64_t labels_before;
} planned_file;

static void add_entry(json_t *object, const char *key, planned_file file, json_t *entry)
{
    if (file.number)
        json_object_set_new(entry, "file", json_integer(file.number));
    json_array_append_new(json_object_get(object, key), entry);
}

static void add_pages(json_t *object, planned_file file)
{
    const ds_page_plan *pages = &file.plan->pages;

    for (int i = 0; i < pages->pieces.count; i++) {
        const ds_planned_piece *piece = &pages->pieces.items[i];
        json_int_t label = file.labels_before + i / file.plan->pieces_a_label + 1;

        add_entry(object, "pages", file,
                  json_pack("{sI si so so si so}", "label", label, "page", piece->page, "box",
                            box_of(piece->box), "scale", json_rounded(piece->scale, 3), "rotation",
                            90 * piece->turns, "symbols", symbols_of(pages, piece)));
    }
    for (int i = 0; i < pages->dropped.count; i++) {
        const ds_dropped_part *part = &pages->dropped.items[i];

        add_entry(object, "dropped", file,
                  json_pack("{si so ss}", "page", part->page, "box", box_of(part->box), "kind",
                            part->kind));
    }
    for (int i = 0; i < file.plan->slips.count; i++)
        add_entry(object, "slips", file, json_pack("{si}", "page", file.plan->slips.items[i]));
}

static json_t *kind_of(const ds_plan *plan)
{
    return plan->has_kind ? json_string(ds_kind_name(plan->kind)) : json_null();
}

static void add_files(json_t *object, const ds_plan *plan)
{
    json_t *files = json_array();
    int64_t labels = 0;

    for (int i = 0; i < plan->file_count; i++) {
        const ds_plan *file = &plan->files[i];

        add_pages(object, (planned_file){file, i + 1, labels});
        labels += file->labels;
        json_array_append_new(files, json_pack("{so so sI}", "name",
                                               json_bytes(file->name, strlen(file->name)), "kind",
                                               kind_of(file), "labels", (json_int_t)file->labels));
    }
    json_object_set_new(object, "files", files);
}

static json_t *text_or_null(const char *text)
{
    return *text ? json_string(text) : json_null();
}

static json_t *shelf_labels_of(const ds_shelf_labels *labels)
{
    json_t *list = json_array();

    for (int i = 0; i < labels->first.count; i++) {
        const ds_shelf_label *label = &labels->first.items[i];
        json_t *object = json_pack("{so so}", "key", text_or_null(label->key), "price",
                                   text_or_null(label->price));

        if (label->row)
            json_object_update_new(object, json_pack("{si so ss}", "row", label->row, "name",
                                                     text_or_null(label->name), "day", label->day));
        json_array_append_new(list, object);
    }
    return list;
}

void plan_json_add_shelf(json_t *object, const ds_shelf_news *news)
{
    json_object_set_new(object, "due", shelf_labels_of(&news->due));
    json_object_set_new(object, "due_count", json_integer(news->due.total));
    json_object_set_new(object, "gone", shelf_labels_of(&news->gone));
    json_object_set_new(object, "gone_count", json_integer(news->gone.total));
}

void plan_json_add(json_t *object, const ds_plan *plan)
{
    static const ds_plan nothing;

    plan = plan ? plan : &nothing;
    json_object_set_new(object, "kind", kind_of(plan));
    json_object_set_new(object, "labels",
                        plan->kind == DS_KIND_RAW && plan->printed == 0
                            ? json_null()
                            : json_integer(plan->printed));
    if (plan->printed == 0 && plan->last_pulses)
        json_object_set_new(object, "only_drawer", json_true());
    if (plan->stores)
        json_object_set_new(object, "stores", json_true());
    add_columns(object, &plan->merged);
    if (plan->merged.shelf.is_tracked)
        plan_json_add_shelf(object, &plan->merged.shelf);
    if (plan->kind == DS_KIND_DOCUMENT || plan->kind == DS_KIND_ZPL ||
        plan->kind == DS_KIND_ESCPOS) {
        json_object_update_new(object, json_pack("{s[] s[] s[]}", "pages", "dropped", "slips"));
        if (plan->file_count > 0)
            add_files(object, plan);
        else
            add_pages(object, (planned_file){plan});
    }
}
