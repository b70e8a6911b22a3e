#include "design/editing.h"

#include "base/text.h"
#include "design/conditions.h"

double ds_edit_number(const json_t *edit, const char *name)
{
    return json_number_value(json_object_get(edit, name));
}

bool ds_edit_find(const ds_editing *editing, const json_t *id, GNode **node, ds_error *err)
{
    json_int_t number = json_integer_value(id);

    *node = number > 0 && number <= editing->design->lines_read
                ? ds_draft_find(editing->design, (int)number)
                : NULL;
    if (!*node)
        return ds_fail_edit(err, "it has no such element");
    return true;
}

static bool is_inside_any(const GNode *node, GPtrArray *nodes)
{
    for (node = node->parent; node; node = node->parent)
        if (g_ptr_array_find(nodes, node, NULL))
            return true;
    return false;
}

bool ds_edit_find_all(const ds_editing *editing, const json_t *edit, GPtrArray *all,
                      GPtrArray *outer, ds_error *err)
{
    const json_t *ids = json_object_get(edit, "ids");

    if (json_array_size(ids) == 0 || json_array_size(ids) > DS_MOST_DESIGN_LINES)
        return ds_fail_edit(err, "it has no such element");
    for (size_t i = 0; i < json_array_size(ids); i++) {
        GNode *node = NULL;

        if (!ds_edit_find(editing, json_array_get(ids, i), &node, err))
            return false;
        if (!g_ptr_array_find(all, node, NULL))
            g_ptr_array_add(all, node);
    }
    for (guint i = 0; i < all->len; i++)
        if (!is_inside_any(all->pdata[i], all))
            g_ptr_array_add(outer, all->pdata[i]);
    return true;
}

bool ds_edit_find_outer(const ds_editing *editing, const json_t *edit, GPtrArray *outer,
                        ds_error *err)
{
    g_autoptr(GPtrArray) all = g_ptr_array_new();

    return ds_edit_find_all(editing, edit, all, outer, err);
}

GNode *ds_draft_put_marker(ds_draft *design, GNode *parent, GNode *before)
{
    GNode *marker = ds_draft_make(design, "[space]");

    ds_node_put(marker, parent, before);
    return marker;
}

bool ds_edit_mark_place(ds_editing *editing, const json_t *edit, GNode **marker, ds_error *err)
{
    const json_t *parent_id = json_object_get(edit, "parent");
    const json_t *before_id = json_object_get(edit, "before");
    GNode *parent = editing->design->root;
    GNode *before = NULL;

    if ((json_integer_value(parent_id) && !ds_edit_find(editing, parent_id, &parent, err)) ||
        (json_integer_value(before_id) && !ds_edit_find(editing, before_id, &before, err)))
        return false;
    if (before && !parent_id)
        parent = ds_node_group(before);
    if ((parent->data && !ds_node_is_group(parent)) || (before && ds_node_group(before) != parent))
        return ds_fail_edit(err, "there is no such place in it");
    if (before)
        before = ds_draft_split_before(editing->design, before);
    else if (!parent->data)
        before = ds_draft_label_end(editing->design);
    *marker = ds_draft_put_marker(editing->design, parent, before);
    return true;
}

bool ds_node_unplace(GNode *node, ds_error *err)
{
    return !ds_size_is_set(ds_node_element(node)->x) ||
           ds_node_set_all(node, json_pack("{sn sn sn}", "at", "width", "height"), err);
}

void ds_edit_note_made(ds_editing *editing, const GNode *node)
{
    g_array_append_val(editing->made, ds_part_of(node)->id);
}

bool ds_edit_make_element(ds_draft *design, const json_t *edit, GNode **node, ds_error *err)
{
    const char *name = json_string_value(json_object_get(edit, "tag"));
    ds_found_tag tag = ds_tag_find(name ? name : "", ds_text_equal);
    g_autofree char *line = g_strdup_printf("[%s]", tag.name ? tag.name : "end");

    *node = ds_draft_make(design, line);
    if (ds_node_is_element(*node) && tag.tag != DS_TAG_EACH)
        return true;
    g_clear_pointer(node, ds_node_free);
    return ds_fail_edit(err, "there is no such kind of element");
}

bool ds_draft_move_to(ds_draft *design, GNode *node, GNode *marker, ds_error *err)
{
    bool changes_group = ds_node_group(node) != marker->parent;

    if (g_node_is_ancestor(node, marker))
        return ds_fail_edit(err, "a group cannot go into itself");
    if (changes_group && ds_node_repeats(node) && !ds_node_repeats(marker))
        return ds_fail_repeats(err);
    if (changes_group)
        ds_draft_spell_out(design, node);
    return (!changes_group || ds_node_unplace(node, err)) &&
           ds_draft_carry(design, node, marker, err);
}

void ds_editing_free(ds_editing *editing)
{
    g_clear_pointer(&editing->made, g_array_unref);
    g_clear_pointer(&editing->clipboard, g_free);
}
