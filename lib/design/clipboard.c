#include "design/clipboard.h"

#include "design/conditions.h"
#include "design/placing.h"

/* A copy has no comments, questions or samples, which the design has once already. */
static GNode *clone_element(ds_draft *design, GNode *node)
{
    GNode *copy = ds_draft_clone(design, node);

    for (GNode *inner = copy->children, *next = NULL; inner; inner = next) {
        next = ds_node_after(inner, copy);
        if (ds_node_is(inner, DS_TAG_COMMENT) || ds_node_element(inner)->declares)
            ds_node_free(inner);
    }
    return copy;
}

static bool settle_copy(ds_editing *editing, GNode *copy, const json_t *edit, ds_error *err)
{
    ds_edit_note_made(editing, copy);
    return !ds_node_is_placed(copy) ||
           ds_node_shift(copy, ds_edit_number(edit, "dx"), ds_edit_number(edit, "dy"),
                         editing->viewer, editing->design, err);
}

bool ds_edit_duplicate(ds_editing *editing, const json_t *edit, ds_error *err)
{
    g_autoptr(GPtrArray) nodes = g_ptr_array_new();

    if (!ds_edit_find_outer(editing, edit, nodes, err))
        return false;
    for (guint i = 0; i < nodes->len; i++) {
        GNode *node = nodes->pdata[i];
        GNode *copy = g_node_insert_after(node->parent, node, clone_element(editing->design, node));

        if (!settle_copy(editing, copy, edit, err))
            return false;
    }
    return true;
}

/* The clipboard is markup. What was in a stack is placed there where it was drawn. */
bool ds_edit_copy(ds_editing *editing, const json_t *edit, ds_error *err)
{
    g_autoptr(GPtrArray) nodes = g_ptr_array_new();
    g_auto(ds_draft) scratch = ds_draft_copy(editing->design);
    g_auto(ds_draft) clipboard = {g_node_new(NULL)};
    g_auto(ds_sight) sight = {0};

    if (!ds_edit_find_outer(&(ds_editing){&scratch}, edit, nodes, err))
        return false;
    ds_draft_look(&scratch, editing->viewer, NULL, &sight);
    DS_EACH_NODE (node, scratch.root) {
        if (!g_ptr_array_find(nodes, node, NULL))
            continue;
        if (ds_node_repeats(node) || ds_node_is(node, DS_TAG_EACH))
            return ds_fail_repeats(err);

        const ds_sighting *seen = ds_sight_of(&sight, node);
        json_auto_t *conditions = ds_node_conditions(node, NULL);
        ds_draft_spell_out(&scratch, node);
        if (!ds_node_inherit(node, NULL, err) ||
            (seen && !ds_node_is_placed(node) &&
             !ds_node_set_box(node, seen->box, sight.label.pitch, err)))
            return false;

        GNode *copy = clone_element(&clipboard, node);
        ds_node_put(copy, clipboard.root, NULL);
        if (!ds_draft_wrap(&clipboard, copy, conditions, err))
            return false;
    }
    g_free(editing->clipboard);
    editing->clipboard = ds_draft_write(&clipboard);
    return true;
}

static bool read_clipboard(ds_draft *clipboard, const json_t *edit, ds_error *err)
{
    const char *markup = json_string_value(json_object_get(edit, "clipboard"));

    if (!ds_draft_read(clipboard, markup ? markup : "", err))
        return false;

    bool ok = !clipboard->broken_line && !clipboard->data && clipboard->root->children;
    for (GNode *node = clipboard->root->children; node; node = node->next)
        ok = ok && ds_node_is_unit(node) && !ds_node_element(node)->plain;
    DS_EACH_NODE (node, clipboard->root)
        ok = ok && !ds_node_element(node)->is_faulty;
    if (!ok)
        return ds_fail_edit(err, "the clipboard holds no elements, or some with errors");
    return true;
}

bool ds_edit_paste(ds_editing *editing, const json_t *edit, ds_error *err)
{
    g_auto(ds_draft) clipboard = {0};
    GNode *marker = NULL;

    if (!read_clipboard(&clipboard, edit, err) || !ds_edit_mark_place(editing, edit, &marker, err))
        return false;

    GNode *parent = marker->parent;
    if (!parent->data && !ds_draft_make_canvas(editing->design, marker, editing->viewer, err))
        return false;
    for (GNode *unit = clipboard.root->children; unit; unit = unit->next) {
        GNode *top = clone_element(editing->design, unit);

        ds_node_put(top, parent, marker);
        for (GNode *node = top; node; node = ds_node_after(node, top)) {
            if (!ds_node_is_element(node) || ds_node_group(node) != parent)
                continue;
            if ((parent->data && !ds_node_unplace(node, err)) ||
                !settle_copy(editing, node, edit, err))
                return false;
        }
    }
    ds_node_free(marker);
    return true;
}
