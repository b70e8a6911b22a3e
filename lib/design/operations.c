#include "design/operations.h"

#include "base/text.h"
#include "design/conditions.h"
#include "design/placing.h"
#include "design/spelling.h"
#include "markup/markup.h"

static double number_of(const json_t *edit, const char *name)
{
    return json_number_value(json_object_get(edit, name));
}

bool ds_edit_find(const ds_editing *editing, const json_t *id, GNode **node, ds_error *err)
{
    json_int_t number = json_integer_value(id);

    *node = number > 0 && number <= editing->design->lines_read
                ? ds_draft_find(editing->design, (int)number)
                : NULL;
    return *node || ds_fail_edit(err, "it has no such element");
}

static bool is_inside_any(const GNode *node, GPtrArray *nodes)
{
    for (node = node->parent; node; node = node->parent)
        if (g_ptr_array_find(nodes, node, NULL))
            return true;
    return false;
}

/* Adds the edit's "ids" to `all`, and to `outer` those that are inside none of the others. */
static bool find_all(const ds_editing *editing, const json_t *edit, GPtrArray *all,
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

static bool find_outer(const ds_editing *editing, const json_t *edit, GPtrArray *outer,
                       ds_error *err)
{
    g_autoptr(GPtrArray) all = g_ptr_array_new();

    return find_all(editing, edit, all, outer, err);
}

/* A line that keeps a place while elements come and go around it. Free it afterwards. */
static GNode *put_marker(ds_draft *design, GNode *parent, GNode *before)
{
    GNode *marker = ds_draft_make(design, "[space]");

    ds_node_put(marker, parent, before);
    return marker;
}

/* Marks the place that the edit's "parent" and "before" name. It is under no [if] of that group. */
static bool mark_place(ds_editing *editing, const json_t *edit, GNode **marker, ds_error *err)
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
    *marker = put_marker(editing->design, parent, before);
    return true;
}

static bool unplace(GNode *node, ds_error *err)
{
    return !ds_size_is_set(ds_node_element(node)->x) ||
           ds_node_set_all(node, json_pack("{sn sn sn}", "at", "width", "height"), err);
}

static void note_made(ds_editing *editing, const GNode *node)
{
    g_array_append_val(editing->made, ds_part_of(node)->id);
}

static bool make_element(ds_draft *design, const json_t *edit, GNode **node, ds_error *err)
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

bool ds_edit_insert(ds_editing *editing, const json_t *edit, ds_error *err)
{
    const json_t *content = json_object_get(edit, "content");
    json_t *settings = json_object_get(edit, "settings");
    GNode *marker = NULL;
    GNode *node = NULL;

    if (!mark_place(editing, edit, &marker, err) ||
        !make_element(editing->design, edit, &node, err))
        return false;
    ds_node_put(node, marker->parent, marker);
    ds_node_free(marker);
    note_made(editing, node);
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

    if (!find_all(editing, edit, all, outer, err))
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

static bool fail_repeats(ds_error *err)
{
    return ds_fail_edit(err, "what prints for each item of a list must stay in its group");
}

static bool move_to(ds_draft *design, GNode *node, GNode *marker, ds_error *err)
{
    bool changes_group = ds_node_group(node) != marker->parent;

    if (g_node_is_ancestor(node, marker))
        return ds_fail_edit(err, "a group cannot go into itself");
    if (changes_group && ds_node_repeats(node) && !ds_node_repeats(marker))
        return fail_repeats(err);
    if (changes_group)
        ds_draft_spell_out(design, node);
    return (!changes_group || unplace(node, err)) && ds_draft_carry(design, node, marker, err);
}

bool ds_edit_move(ds_editing *editing, const json_t *edit, ds_error *err)
{
    g_autoptr(GPtrArray) nodes = g_ptr_array_new();
    GNode *marker = NULL;

    if (!find_outer(editing, edit, nodes, err) || !mark_place(editing, edit, &marker, err))
        return false;
    for (guint i = 0; i < nodes->len; i++)
        if (!move_to(editing->design, nodes->pdata[i], marker, err))
            return false;
    ds_node_free(marker);
    return true;
}

/* Gives a side that the edit leaves open the length that it was drawn with in its stack. */
static bool keep_drawn_size(ds_editing *editing, GNode *node, const json_t *edit, ds_error *err)
{
    g_auto(ds_sight) sight = {0};

    if (ds_node_is_placed(node) || (number_of(edit, "width") > 0 && number_of(edit, "height") > 0))
        return true;
    ds_draft_look(editing->design, editing->viewer, NULL, &sight);

    const ds_sighting *seen = ds_sight_of(&sight, node);
    return !seen || ds_node_set_box(node, seen->box, sight.label.pitch, err);
}

static bool leave_groups(ds_draft *design, GNode *node, ds_error *err)
{
    GNode *top = node;

    while (top->parent->data)
        top = top->parent;

    GNode *marker = put_marker(design, design->root, top->next);
    bool ok = ds_node_inherit(node, NULL, err) && ds_draft_carry(design, node, marker, err);
    ds_node_free(marker);
    return ok;
}

bool ds_edit_place(ds_editing *editing, const json_t *edit, ds_error *err)
{
    double width = number_of(edit, "width");
    double height = number_of(edit, "height");
    GNode *node = NULL;

    if (!ds_edit_find(editing, json_object_get(edit, "id"), &node, err))
        return false;
    if (ds_node_repeats(node) || ds_node_is(node, DS_TAG_EACH))
        return fail_repeats(err);
    ds_draft_spell_out(editing->design, node);
    return ds_draft_make_canvas(editing->design, node, editing->viewer, err) &&
           keep_drawn_size(editing, node, edit, err) &&
           (!ds_node_group(node)->data || leave_groups(editing->design, node, err)) &&
           ds_node_set_place(node, number_of(edit, "x"), number_of(edit, "y"), err) &&
           (width <= 0 || ds_node_set_mm(node, "width", width, err)) &&
           (height <= 0 || ds_node_set_mm(node, "height", height, err));
}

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
    note_made(editing, copy);
    return !ds_node_is_placed(copy) ||
           ds_node_shift(copy, number_of(edit, "dx"), number_of(edit, "dy"), editing->viewer,
                         editing->design, err);
}

bool ds_edit_duplicate(ds_editing *editing, const json_t *edit, ds_error *err)
{
    g_autoptr(GPtrArray) nodes = g_ptr_array_new();

    if (!find_outer(editing, edit, nodes, err))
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

    if (!find_outer(&(ds_editing){&scratch}, edit, nodes, err))
        return false;
    ds_draft_look(&scratch, editing->viewer, NULL, &sight);
    DS_EACH_NODE (node, scratch.root) {
        if (!g_ptr_array_find(nodes, node, NULL))
            continue;
        if (ds_node_repeats(node) || ds_node_is(node, DS_TAG_EACH))
            return fail_repeats(err);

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
    return ok || ds_fail_edit(err, "the clipboard holds no elements, or some with errors");
}

bool ds_edit_paste(ds_editing *editing, const json_t *edit, ds_error *err)
{
    g_auto(ds_draft) clipboard = {0};
    GNode *marker = NULL;

    if (!read_clipboard(&clipboard, edit, err) || !mark_place(editing, edit, &marker, err))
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
            if ((parent->data && !unplace(node, err)) || !settle_copy(editing, node, edit, err))
                return false;
        }
    }
    ds_node_free(marker);
    return true;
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

    if (!find_outer(editing, edit, nodes, err) || !make_element(editing->design, edit, &group, err))
        return false;

    GNode *first = ds_draft_split_before(editing->design, nodes->pdata[0]);
    ds_node_put(group, first->parent, first);
    note_made(editing, group);
    for (guint i = 0; i < nodes->len; i++)
        if (!ds_node_is_group(group) || ds_node_group(nodes->pdata[i]) != group->parent)
            return ds_fail_edit(err, "only elements of one group can go into a row or column");
    if (!place_around(editing, group, nodes, err))
        return false;

    GNode *marker = put_marker(editing->design, group, NULL);
    for (guint i = 0; i < nodes->len; i++)
        if (!move_to(editing->design, nodes->pdata[i], marker, err))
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
    for (GNode *node = group; node; node = ds_node_after(node, group))
        if (ds_node_is(node, DS_TAG_EACH) && (node == group || ds_node_group(node) == group))
            return fail_repeats(err);
    return (!ds_node_is_placed(group) || place_members(editing, group, err)) &&
           ds_draft_unwrap(editing->design, group, err);
}
