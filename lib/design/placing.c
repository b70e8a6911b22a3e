#include "design/placing.h"

#include "design/hard_rows.h"
#include "design/spelling.h"

static bool inherit_from(GNode *node, const GNode *group, ds_error *err)
{
    static const char *const looks[] = {"align", "size", "font", "bold", "italic", "x-height"};
    json_auto_t *own = ds_node_settings(node);
    json_auto_t *handed = ds_node_settings(group);
    const ds_element *e = ds_node_element(node);
    int count = ds_tag_get(e->tag)->settings & DS_SETS_TYPE ? DS_COUNT(looks) : 1;
    int turns = (e->turns + ds_node_element(group)->turns) % 4;

    for (int i = 0; i < count; i++) {
        json_t *value = json_object_get(handed, looks[i]);

        if (value && !json_object_get(own, looks[i]) &&
            !ds_node_set(node, looks[i], json_incref(value), err))
            return false;
    }
    return ds_node_element(group)->turns == 0 ||
           ds_node_set(node, "rotate", turns ? json_sprintf("%d", turns * 90) : json_null(), err);
}

bool ds_node_inherit(GNode *node, const GNode *within, ds_error *err)
{
    for (GNode *group = ds_node_group(node); group->data && group != within;
         group = ds_node_group(group))
        if (!ds_node_is(group, DS_TAG_EACH) && !inherit_from(node, group, err))
            return false;
    return true;
}

bool ds_draft_unwrap(ds_draft *design, GNode *group, ds_error *err)
{
    DS_EACH_NODE (node, group) {
        if (!ds_node_is_element(node) || ds_node_group(node) != group)
            continue;
        ds_draft_spell_out(design, node);
        if (!inherit_from(node, group, err))
            return false;
    }
    ds_draft_dissolve(design, group);
    return true;
}

bool ds_node_set_box(GNode *node, ds_box box, ds_pitch pitch, ds_error *err)
{
    return ds_node_set_place(node, ds_mm(box.left, pitch), ds_mm(box.top, pitch), err) &&
           (ds_node_is(node, DS_TAG_LINE) ||
            (ds_node_set_mm(node, "width", ds_mm(ds_max(1, ds_box_width(box)), pitch), err) &&
             ds_node_set_mm(node, "height", ds_mm(ds_max(1, ds_box_height(box)), pitch), err)));
}

static bool is_in_mm(ds_size size)
{
    return !size.permille && size.length.unit == DS_LENGTH_UM;
}

bool ds_node_shift(GNode *node, double dx_mm, double dy_mm, const ds_viewer *viewer,
                   const ds_draft *design, ds_error *err)
{
    const ds_element *e = ds_node_element(node);
    g_auto(ds_sight) sight = {0};

    if (dx_mm == 0 && dy_mm == 0)
        return true;
    if (is_in_mm(e->x) && is_in_mm(e->y))
        return ds_node_set_place(node, e->x.length.amount / 1000.0 + dx_mm,
                                 e->y.length.amount / 1000.0 + dy_mm, err);

    /* Dots and shares depend on the printer and the label. */
    ds_draft_look(design, viewer, ds_hard_rows[0], &sight);
    if (!sight.labels)
        return true;

    ds_box box = ds_sight_given_box(&sight, node);
    return ds_node_set_place(node, ds_mm(box.left, sight.label.pitch) + dx_mm,
                             ds_mm(box.top, sight.label.pitch) + dy_mm, err);
}

bool ds_draft_make_canvas(ds_draft *design, GNode *node, const ds_viewer *viewer, ds_error *err)
{
    GNode *label = ds_draft_label(design, node);
    g_auto(ds_sight) sight = {0};

    if (ds_node_element(label)->canvas)
        return true;

    /* Until now at= has counted from where the head begins. */
    for (GNode *each = ds_node_after(label, design->root); each && !ds_node_is(each, DS_TAG_LABEL);
         each = ds_node_after(each, design->root)) {
        if (!ds_node_is_element(each) || !ds_node_is_placed(each))
            continue;
        if (!sight.by_id)
            ds_draft_look(design, viewer, ds_hard_rows[0], &sight);
        if (sight.labels &&
            !ds_node_shift(each, -ds_mm(sight.label.paper.left, sight.label.pitch),
                           -ds_mm(sight.label.paper.top, sight.label.pitch), viewer, design, err))
            return false;
    }
    return ds_node_set(label, "canvas", json_true(), err);
}
