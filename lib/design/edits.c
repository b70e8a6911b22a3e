#include "design/edits.h"

#include <string.h>

#include "base/cleanup.h"
#include "base/text.h"
#include "design/clipboard.h"
#include "design/grouping.h"
#include "design/operations.h"
#include "design/placing.h"
#include "design/plain.h"
#include "design/spelling.h"
#include "markup/head.h"
#include "markup/markup.h"

static json_t *settings_of(const json_t *edit)
{
    return json_incref(json_object_get(edit, "settings"));
}

static bool set(ds_editing *editing, const json_t *edit, ds_error *err)
{
    const char *tag = json_string_value(json_object_get(edit, "tag"));
    GNode *node = NULL;

    if (!ds_edit_find(editing, json_object_get(edit, "id"), &node, err))
        return false;
    ds_draft_spell_out(editing->design, node);
    for (GNode *inner = node->children; tag && inner; inner = ds_node_after(inner, node))
        if (ds_node_is_element(inner))
            ds_draft_spell_out(editing->design, inner);
    return (!tag || ds_node_set_tag(node, tag, err)) &&
           ds_node_set_all(node, settings_of(edit), err);
}

static bool set_content(ds_editing *editing, const json_t *edit, ds_error *err)
{
    GNode *node = NULL;

    if (!ds_edit_find(editing, json_object_get(edit, "id"), &node, err))
        return false;
    if (!ds_node_is_cells(node))
        ds_draft_spell_out(editing->design, node);
    return ds_node_set_content(node, json_object_get(edit, "content"), err);
}

static bool set_label(ds_editing *editing, const json_t *edit, ds_error *err)
{
    if (json_is_true(json_object_get(json_object_get(edit, "settings"), "canvas")) &&
        !ds_draft_make_canvas(editing->design, NULL, editing->viewer, err))
        return false;
    return ds_node_set_all(ds_draft_label(editing->design, NULL), settings_of(edit), err);
}

static GNode *find_declaration(const ds_draft *design, ds_tag tag, const char *name)
{
    DS_EACH_NODE (node, design->root) {
        const char *declares = ds_node_element(node)->declares;

        if (ds_node_is(node, tag) && declares && ds_text_same_name(declares, name))
            return node;
    }
    return NULL;
}

/* It follows `after`; or with NULL, the [label] and the declarations that follow that. */
static bool declare(ds_draft *design, ds_tag tag, const char *name, const char *value,
                    GNode **after, ds_error *err)
{
    g_auto(ds_buffer) line = {0};
    GNode *node = NULL;

    ds_buffer_format(&line, "[%s ", ds_tag_get(tag)->name);
    ds_spelling_add_word(&line, name);
    ds_buffer_format(&line, "]%s%s", *value ? " " : "", value);
    if (!ds_draft_make_checked(design, ds_buffer_text(&line), &node, err))
        return false;
    if (!*after)
        for (*after = ds_draft_label(design, NULL);
             (*after)->next && ds_node_element((*after)->next)->declares;)
            *after = (*after)->next;
    ds_node_put(node, (*after)->parent, (*after)->next);
    *after = node;
    return true;
}

static bool read_name(const json_t *edit, const char **name, ds_error *err)
{
    *name = json_string_value(json_object_get(edit, "name"));
    if (!*name || !**name)
        return ds_fail_edit(err, "that is not the name of a field");
    return true;
}

static bool set_question(ds_editing *editing, const json_t *edit, ds_error *err)
{
    const char *name = NULL;

    if (!read_name(edit, &name, err))
        return false;

    GNode *node = find_declaration(editing->design, DS_TAG_ASK, name);
    if (!json_is_object(json_object_get(edit, "settings"))) {
        if (node)
            ds_draft_dissolve(editing->design, node);
        return true;
    }
    return (node || declare(editing->design, DS_TAG_ASK, name, "", &node, err)) &&
           ds_node_set_all(node, settings_of(edit), err);
}

static bool set_sample(ds_editing *editing, const json_t *edit, ds_error *err)
{
    const char *value = json_string_value(json_object_get(edit, "value"));
    const char *name = NULL;
    GNode *after = NULL;

    if (!read_name(edit, &name, err))
        return false;
    for (GNode *old = NULL; (old = find_declaration(editing->design, DS_TAG_SAMPLE, name));) {
        after = after ? after : old->prev;
        ds_node_free(old);
    }
    if (!value)
        return true;

    g_auto(GStrv) lines = g_strsplit(*value ? value : " ", "\n", DS_MOST_DECLARATIONS);
    for (int i = 0; lines[i]; i++) {
        ds_text_make_line(lines[i]);
        if (!declare(editing->design, DS_TAG_SAMPLE, name, g_strstrip(lines[i]), &after, err))
            return false;
    }
    return true;
}

static bool make_plain(ds_editing *editing, const json_t *edit, ds_error *err)
{
    return ds_draft_make_plain(editing->design, json_string_value(json_object_get(edit, "media")),
                               editing->viewer, err);
}

static const struct {
    const char *name;
    ds_operation *run;
    bool changes_tree;
} operations[] = {
    {"set", set},
    {"content", set_content},
    {"label", set_label},
    {"ask", set_question},
    {"sample", set_sample},
    {"place", ds_edit_place, true},
    {"insert", ds_edit_insert, true},
    {"remove", ds_edit_remove, true},
    {"move", ds_edit_move, true},
    {"duplicate", ds_edit_duplicate, true},
    {"copy", ds_edit_copy, true},
    {"paste", ds_edit_paste, true},
    {"when", ds_edit_when, true},
    {"group", ds_edit_group, true},
    {"ungroup", ds_edit_ungroup, true},
    {"plain", make_plain, true},
};

static bool check_size(const ds_draft *design, ds_error *err)
{
    int lines = 0;

    DS_EACH_NODE (node, design->root) {
        lines += ds_part_of(node)->end ? 2 : 1;
        if (ds_part_of(node)->end && g_node_depth(node) > DS_MOST_NESTING + 1)
            return ds_fail_edit(err, "its groups and conditions would be nested too deep");
    }
    if (lines > DS_MOST_DESIGN_LINES)
        return ds_fail(err, "limit", "a design may have %d lines; shorten it",
                       DS_MOST_DESIGN_LINES);
    return true;
}

static bool apply(ds_editing *editing, const json_t *edit, ds_error *err)
{
    const char *name = json_string_value(json_object_get(edit, "op"));
    int broken_line = editing->design->broken_line;

    for (int i = 0; i < DS_COUNT(operations); i++) {
        if (g_strcmp0(name, operations[i].name) != 0)
            continue;
        if (operations[i].changes_tree && broken_line) {
            bool ok =
                ds_fail_edit(err, "its groups and conditions must first be mended in the source");

            err->place.line = broken_line;
            return ok;
        }
        return operations[i].run(editing, edit, err) && check_size(editing->design, err);
    }
    return ds_fail_edit(err, "there is no such edit");
}

bool ds_draft_edit(ds_editing *editing, const json_t *edits, ds_error *err)
{
    if (!editing->made)
        editing->made = g_array_new(FALSE, FALSE, sizeof(int));
    if (json_array_size(edits) > DS_MOST_EDITS)
        return ds_fail_edit(err, "that is too many edits at once");
    for (size_t i = 0; i < json_array_size(edits); i++)
        if (!apply(editing, json_array_get(edits, i), err))
            return false;
    return true;
}
