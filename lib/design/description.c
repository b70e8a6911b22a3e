#include "design/description.h"

#include <string.h>

#include "design/conditions.h"
#include "design/spelling.h"
#include "markup/head.h"

static double mm_of(const ds_sight *sight, int dots)
{
    return ds_round(ds_mm(dots, sight->label.pitch) * 1000) / 1000.0;
}

static json_t *box_json(const ds_sight *sight, ds_box box)
{
    return json_pack("{sf sf sf sf}", "x", mm_of(sight, box.left), "y", mm_of(sight, box.top),
                     "width", mm_of(sight, ds_box_width(box)), "height",
                     mm_of(sight, ds_box_height(box)));
}

static json_t *symbol_json(const ds_sight *sight, const ds_seen_symbol *s)
{
    return json_pack("{ss sb so so si si si si}", "symbology", s->symbology, "is_linear",
                     s->is_linear, "area", box_json(sight, s->area), "bars",
                     box_json(sight, s->bars), "modules", s->modules, "least_module_dots",
                     s->least_module_dots, "module_dots", s->module_dots, "most_module_dots",
                     s->most_module_dots);
}

static void add_sighting(json_t *object, const ds_sight *sight, const GNode *node)
{
    const ds_sighting *seen = ds_sight_of(sight, node);

    json_object_set_new(object, "printed", json_boolean(seen && seen->printed));
    if (!seen && sight->labels && ds_node_is_placed(node))
        json_object_set_new(object, "box", box_json(sight, ds_sight_given_box(sight, node)));
    if (!seen)
        return;
    json_object_set_new(object, "box", box_json(sight, seen->box));
    json_object_set_new(object, "ink", box_json(sight, seen->ink));
    if (seen->type_dots)
        json_object_set_new(
            object, "type_pt",
            json_real(ds_round(seen->type_dots * 7200.0 / sight->label.pitch) / 10.0));
    if (seen->is_symbol)
        json_object_set_new(object, "symbol", symbol_json(sight, &seen->symbol));
}

static json_t *conditions_json(const GNode *node)
{
    json_t *all = ds_node_conditions(node, NULL);
    json_auto_t *own = ds_node_conditions(node, ds_node_group(node));

    for (size_t i = 0; i + json_array_size(own) < json_array_size(all); i++)
        json_object_set_new(json_array_get(all, i), "of_group", json_true());
    return all;
}

static json_t *element_json(const ds_draft *design, const ds_sight *sight, const GNode *node)
{
    const ds_part *part = node->data;
    const ds_part *group = ds_node_group(node)->data;
    g_autofree char *tag = ds_node_tag_name(node);
    json_t *object = json_pack(
        "{si si ss so so so sb sb sb}", "id", part->line, "parent", group ? group->line : 0, "tag",
        tag, "settings", ds_node_settings(node), "content", ds_node_content(node), "conditions",
        conditions_json(node), "is_group", ds_node_is_group(node), "is_placed",
        ds_node_is_placed(node), "repeats", ds_node_repeats(node));

    if (part->id <= design->lines_read)
        json_object_set_new(object, "was", json_integer(part->id));
    add_sighting(object, sight, node);
    return object;
}

static void add_frame(json_t *object, const ds_sight *sight)
{
    const ds_seen_label *label = &sight->label;
    const ds_bitmap *dots = &sight->picture.dots;

    if (!sight->labels || !sight->picture.pitch)
        return;
    json_object_set_new(
        object, "label",
        json_pack("{sf sf sb sb sb sb so}", "width", mm_of(sight, ds_box_width(label->paper)),
                  "height", mm_of(sight, ds_box_height(label->paper)), "is_round", label->is_round,
                  "is_roll", !sight->picture.media.length_um, "is_tape", sight->picture.tape.turns,
                  "is_turned", label->turns % 2, "inner", box_json(sight, label->inner)));
    json_object_set_new(object, "picture",
                        json_pack("{si si sf so}", "width", dots->width, "height", dots->height,
                                  "dots_per_mm", label->pitch / 254.0, "box",
                                  box_json(sight, ds_box_at(-label->paper.left, -label->paper.top,
                                                            dots->width, dots->height))));
}

static void add_head(json_t *object, const char *markup)
{
    json_t *samples = json_object();
    json_t *fields = json_array();
    ds_head head = {0};

    ds_head_read_text(&head, markup, strlen(markup), &(ds_error){0});
    for (const ds_element *e = head.samples; e; e = e->next) {
        g_autofree char *value = ds_head_sample(&head, e->declares);

        json_object_set_new(samples, e->declares, json_string(value));
    }
    for (guint i = 0; head.fields && i < head.fields->len; i++)
        json_array_append_new(fields, json_string(head.fields->pdata[i]));
    json_object_update_new(object, json_pack("{so so}", "samples", samples, "fields", fields));
    ds_head_free(&head);
}

json_t *ds_draft_describe(const ds_editing *editing, const ds_sight *sight)
{
    const ds_draft *design = editing->design;
    g_autofree char *markup = ds_draft_write(design);
    json_t *elements = json_array();
    json_t *questions = json_array();
    json_t *made = json_array();
    json_t *settings = NULL;

    DS_EACH_NODE (node, design->root) {
        const char *declares = ds_node_element(node)->declares;

        if (ds_node_is_element(node))
            json_array_append_new(elements, element_json(design, sight, node));
        else if (ds_node_is(node, DS_TAG_LABEL) && !settings)
            settings = ds_node_settings(node);
        else if (ds_node_is(node, DS_TAG_ASK) && declares)
            json_array_append_new(questions, json_pack("{ss so}", "name", declares, "settings",
                                                       ds_node_settings(node)));
    }
    for (guint i = 0; editing->made && i < editing->made->len; i++) {
        const GNode *node = ds_draft_find(design, g_array_index(editing->made, int, i));

        if (node)
            json_array_append_new(made, json_integer(ds_part_of(node)->line));
    }

    json_t *object = json_pack("{ss so so so so ss*}", "markup", markup, "settings",
                               settings ? settings : json_object(), "elements", elements, "made",
                               made, "questions", questions, "clipboard", editing->clipboard);
    add_head(object, markup);
    add_frame(object, sight);
    return object;
}
