#include "design/operations.h"

#include "design/conditions.h"
#include "design/placing.h"
#include "markup/markup.h"

bool ds_edit_insert(ds_editing *editing, const json_t *edit, ds_error *err)
{
    const json_t *content = json_object_get(edit, "content");
    json_t *settings = json_object_get(edit, "settings");
    GNode *marker = NULL;
    GNode *node = NULL;

    if (!ds_edit_mark_place(editing, edit, &marker, err) ||
        !ds_edit_make_element(editing->design, edit, &node, err))
        return false;
    ds_node_put(node, marker->parent, marker);
    ds_node_free(marker);
    ds_edit_note_made(editing, node);
    if (json_is_string(json_object_get(settings, "at")) && !node->parent->data &&
        !ds_draft_make_canvas(editing->design, node, editing->viewer, err))
        return false;
    return ds_node_set_all(node, json_incref(settings), err) &&
           (json_array_size(content) == 0 || ds_node_set_content(node, content, err));
}

bool ds_edit_remove(ds_editing *editing, const json_t *edit, ds_error *err)
{
    g_autoptr(GPtrArray) all = g_ptr_array_new();
    g_autoptr(GPtrArray) outer = g_ptr_array_new();

    if (!ds_edit_find_all(editing, edit, all, outer, err))
        return false;
    for (guint i = 0; i < outer->len; i++) {
        GNode *node = outer->pdata[i];
        GNode *left = node->parent;

        DS_EACH_NODE (inner, node)
            if (ds_node_is_element(inner) && !g_ptr_array_find(all, inner, NULL))
                return ds_fail_edit(err, "the group holds elements that were not chosen");
        ds_draft_discard(editing->design, node);
        ds_draft_prune(editing->design, left);
    }
    return true;
}

bool ds_edit_move(ds_editing *editing, const json_t *edit, ds_error *err)
{
    g_autoptr(GPtrArray) nodes = g_ptr_array_new();
    GNode *marker = NULL;

    if (!ds_edit_find_outer(editing, edit, nodes, err) ||
        !ds_edit_mark_place(editing, edit, &marker, err))
        return false;
    for (guint i = 0; i < nodes->len; i++)
        if (!ds_draft_move_to(editing->design, nodes->pdata[i], marker, err))
            return false;
    ds_node_free(marker);
    return true;
}

static bool shares_room_with(const GNode *other, const GNode *node)
{
    return other != node && ds_node_is_element(other) && !ds_node_is_placed(other) &&
           ds_node_group(other) == ds_node_group(node);
}

static bool has_neighbours(const GNode *node)
{
    const GNode *group = ds_node_group(node);

    DS_EACH_NODE (other, group)
        if (shares_room_with(other, node) && !ds_node_is(other, DS_TAG_SPACE))
            return true;
    return false;
}

static void discard_neighbours(ds_draft *design, const GNode *node)
{
    const GNode *group = ds_node_group(node);
    g_autoptr(GPtrArray) others = g_ptr_array_new();

    DS_EACH_NODE (other, group)
        if (shares_room_with(other, node))
            g_ptr_array_add(others, other);
    for (guint i = 0; i < others->len; i++) {
        GNode *left = ((GNode *)others->pdata[i])->parent;

        ds_draft_discard(design, others->pdata[i]);
        ds_draft_prune(design, left);
    }
}

/* A space keeps its neighbours where they are. The last to leave a group takes the spaces away, and
 * so the group, whose own neighbours must then stay. */
static bool leave_space(ds_draft *design, GNode *node, const ds_sight *sight, ds_error *err)
{
    while (!has_neighbours(node)) {
        discard_neighbours(design, node);
        node = ds_node_group(node);
        if (!node->data || ds_node_is_placed(node))
            return true;
    }

    const ds_sighting *seen = ds_sight_of(sight, node);
    if (!seen || ds_box_empty(seen->box))
        return true;

    int turns = 0;
    for (const GNode *group = ds_node_group(node); group->data; group = ds_node_group(group))
        turns += ds_node_element(group)->turns;

    ds_box box = turns % 2 ? ds_box_transposed(seen->box) : seen->box;
    ds_pitch pitch = sight->label.pitch;
    GNode *space = ds_draft_make(design, "[space]");
    ds_node_put(space, node->parent, node);
    return (!ds_node_is(ds_node_group(node), DS_TAG_ROW) ||
            ds_node_set_mm(space, "width", ds_mm(ds_box_width(box), pitch), err)) &&
           ds_node_set_mm(space, "height", ds_mm(ds_box_height(box), pitch), err);
}

/* A side that the edit leaves open gets the length that it was drawn with in its stack. */
static bool leave_stack(ds_editing *editing, GNode *node, const json_t *edit, ds_error *err)
{
    g_auto(ds_sight) sight = {0};
    bool is_sized = ds_edit_number(edit, "width") > 0 && ds_edit_number(edit, "height") > 0;

    if (ds_node_is_placed(node))
        return true;
    ds_draft_look(editing->design, editing->viewer, NULL, &sight);

    const ds_sighting *seen = ds_sight_of(&sight, node);
    return !seen || (leave_space(editing->design, node, &sight, err) &&
                     (is_sized || ds_node_set_box(node, seen->box, sight.label.pitch, err)));
}

static bool leave_groups(ds_draft *design, GNode *node, ds_error *err)
{
    GNode *top = node;

    while (top->parent->data)
        top = top->parent;

    GNode *marker = ds_draft_put_marker(design, design->root, top->next);
    bool ok = ds_node_inherit(node, NULL, err) && ds_draft_carry(design, node, marker, err);
    ds_node_free(marker);
    return ok;
}

bool ds_edit_place(ds_editing *editing, const json_t *edit, ds_error *err)
{
    double width = ds_edit_number(edit, "width");
    double height = ds_edit_number(edit, "height");
    GNode *node = NULL;

    if (!ds_edit_find(editing, json_object_get(edit, "id"), &node, err))
        return false;
    if (ds_node_repeats(node) || ds_node_is(node, DS_TAG_EACH))
        return ds_fail_repeats(err);
    ds_draft_spell_out(editing->design, node);
    return ds_draft_make_canvas(editing->design, node, editing->viewer, err) &&
           leave_stack(editing, node, edit, err) &&
           (!ds_node_group(node)->data || leave_groups(editing->design, node, err)) &&
           ds_node_set_place(node, ds_edit_number(edit, "x"), ds_edit_number(edit, "y"), err) &&
           (width <= 0 || ds_node_set_mm(node, "width", width, err)) &&
           (height <= 0 || ds_node_set_mm(node, "height", height, err));
}

bool ds_edit_when(ds_editing *editing, const json_t *edit, ds_error *err)
{
    const json_t *conditions = json_object_get(edit, "conditions");
    json_auto_t *own = json_array();
    GNode *node = NULL;

    if (!ds_edit_find(editing, json_object_get(edit, "id"), &node, err))
        return false;
    if (!json_is_array(conditions) || json_array_size(conditions) > DS_MOST_NESTING)
        return ds_fail_edit(err, "its groups and conditions would be nested too deep");
    for (size_t i = 0; i < json_array_size(conditions); i++)
        if (!json_is_true(json_object_get(json_array_get(conditions, i), "of_group")))
            json_array_append(own, json_array_get(conditions, i));
    ds_draft_lift(editing->design, node);
    return ds_draft_wrap(editing->design, node, own, err);
}
