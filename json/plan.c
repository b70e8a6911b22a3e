#include "json/plan.h"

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

static json_t *dropped_of(const ds_page_plan *plan)
{
    json_t *dropped = json_array();

    for (int i = 0; i < plan->dropped.count; i++) {
        const ds_dropped_part *part = &plan->dropped.items[i];

        json_array_append_new(dropped, json_pack("{si so ss}", "page", part->page, "box",
                                                 box_of(part->box), "kind", part->kind));
    }
    return dropped;
}

static json_t *pages_of(const ds_plan *plan)
{
    json_t *pages = json_array();

    for (int i = 0; i < plan->pages.pieces.count; i++) {
        const ds_planned_piece *piece = &plan->pages.pieces.items[i];
        json_t *box = box_of(piece->box);

        json_array_append_new(pages, json_pack("{si si so so si so}", "label",
                                               i / plan->pieces_a_label + 1, "page", piece->page,
                                               "box", box, "scale", json_rounded(piece->scale, 3),
                                               "rotation", 90 * piece->turns, "symbols",
                                               symbols_of(&plan->pages, piece)));
    }
    return pages;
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

static void add_shelf(json_t *object, const ds_shelf_news *news)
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
    json_object_set_new(object, "kind",
                        plan->has_kind ? json_string(ds_kind_name(plan->kind)) : json_null());
    json_object_set_new(object, "labels",
                        plan->kind == DS_KIND_RAW && plan->printed == 0
                            ? json_null()
                            : json_integer(plan->printed));
    add_columns(object, &plan->merged);
    if (plan->merged.shelf.is_tracked)
        add_shelf(object, &plan->merged.shelf);
    if (plan->kind == DS_KIND_DOCUMENT || plan->kind == DS_KIND_ZPL) {
        json_object_set_new(object, "pages", pages_of(plan));
        json_object_set_new(object, "dropped", dropped_of(&plan->pages));
    }
}
