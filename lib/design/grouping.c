#include "design/grouping.h"

#include "design/conditions.h"
#include "design/placing.h"

static ds_box drawn_box(const ds_sight *sight, const GNode *node)
{
    const ds_sighting *seen = ds_sight_of(sight, node);

    return seen ? seen->box : ds_sight_given_box(sight, node);
}

static bool place_around(ds_editing *editing, GNode *group, GPtrArray *nodes, ds_error *err)
{
    g_auto(ds_sight) sight = {0};
    ds_box around = {0};

    for (guint i = 0; i < nodes->len; i++) {
        if (!ds_node_is_placed(nodes->pdata[i]))
            continue;
        if (!sight.by_id)
            ds_draft_look(editing->design, editing->viewer, NULL, &sight);

        ds_box box = drawn_box(&sight, nodes->pdata[i]);
        around = ds_box_empty(around) ? box : ds_box_around(around, box);
    }
    return !sight.labels || (ds_draft_make_canvas(editing->design, group, editing->viewer, err) &&
                             ds_node_set_box(group, around, sight.label.pitch, err));
}

bool ds_edit_group(ds_editing *editing, const json_t *edit, ds_error *err)
{
    g_autoptr(GPtrArray) nodes = g_ptr_array_new();
    GNode *group = NULL;

    if (!ds_edit_find_outer(editing, edit, nodes, err) ||
        !ds_edit_make_element(editing->design, edit, &group, err))
        return false;

    GNode *first = ds_draft_split_before(editing->design, nodes->pdata[0]);
    ds_node_put(group, first->parent, first);
    ds_edit_note_made(editing, group);
    for (guint i = 0; i < nodes->len; i++)
        if (!ds_node_is_group(group) || ds_node_group(nodes->pdata[i]) != group->parent)
            return ds_fail_edit(err, "only elements of one group can go into a row or column");
    if (!place_around(editing, group, nodes, err))
        return false;

    GNode *marker = ds_draft_put_marker(editing->design, group, NULL);
    for (guint i = 0; i < nodes->len; i++)
        if (!ds_draft_move_to(editing->design, nodes->pdata[i], marker, err))
            return false;
    ds_node_free(marker);
    return ds_node_set_all(group, json_incref(json_object_get(edit, "settings")), err);
}

/* What did not print has no box of its own, and gets the group's. */
static bool place_members(ds_editing *editing, GNode *group, ds_error *err)
{
    g_auto(ds_sight) sight = {0};
    g_autoptr(GPtrArray) members = g_ptr_array_new();

    if (!ds_draft_make_canvas(editing->design, group, editing->viewer, err))
        return false;
    ds_draft_look(editing->design, editing->viewer, NULL, &sight);
    if (!sight.labels)
        return ds_fail_edit(err, "it cannot be drawn, so its elements have no places");
    DS_EACH_NODE (node, group)
        if (ds_node_is_element(node) && ds_node_group(node) == group)
            g_ptr_array_add(members, node);
    for (guint i = 0; i < members->len; i++) {
        GNode *node = members->pdata[i];

        ds_draft_spell_out(editing->design, node);
        if (ds_node_is(node, DS_TAG_SPACE))
            ds_draft_discard(editing->design, node);
        else if (!ds_node_set_box(node, drawn_box(&sight, ds_sight_of(&sight, node) ? node : group),
                                  sight.label.pitch, err))
            return false;
    }
    return true;
}

bool ds_edit_ungroup(ds_editing *editing, const json_t *edit, ds_error *err)
{
    GNode *group = NULL;

    if (!ds_edit_find(editing, json_object_get(edit, "id"), &group, err))
        return false;
    if (!ds_node_is_group(group))
        return ds_fail_edit(err, "that element is no group");
    if (ds_node_element(group)->tag == DS_TAG_EACH)
        return ds_fail_repeats(err);
    DS_EACH_NODE (node, group)
        if (ds_node_is(node, DS_TAG_EACH) && ds_node_group(node) == group)
            return ds_fail_repeats(err);
    return (!ds_node_is_placed(group) || place_members(editing, group, err)) &&
           ds_draft_unwrap(editing->design, group, err);
}
