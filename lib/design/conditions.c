#include "design/conditions.h"

#include <string.h>

#include "base/cleanup.h"
#include "design/spelling.h"

static bool follows_else(const GNode *node)
{
    for (node = node->prev; node; node = node->prev)
        if (ds_node_is(node, DS_TAG_ELSE))
            return true;
    return false;
}

/* That of the [if] which is its parent. */
static json_t *condition_on(const GNode *node)
{
    const ds_condition *c = &ds_node_element(node->parent)->condition;

    return json_pack("{ss ss* ss* so*}", "subject", c->subject ? c->subject : "", "relation",
                     c->relation, "value", c->value, "negated",
                     c->negated != follows_else(node) ? json_true() : NULL);
}

json_t *ds_node_conditions(const GNode *node, const GNode *within)
{
    json_t *conditions = json_array();

    for (; node->parent && node->parent != within; node = node->parent)
        if (ds_node_is(node->parent, DS_TAG_IF))
            json_array_insert_new(conditions, 0, condition_on(node));
    return conditions;
}

static bool make_if(ds_draft *design, const json_t *condition, GNode **block, ds_error *err)
{
    static const char *const relations[] = {"=", "!=", "<", "<=", ">", ">=", NULL};
    const char *subject = json_string_value(json_object_get(condition, "subject"));
    const char *relation = json_string_value(json_object_get(condition, "relation"));
    const char *value = json_string_value(json_object_get(condition, "value"));
    g_auto(ds_buffer) line = {0};

    if (!subject || !*subject || (relation && !g_strv_contains(relations, relation)))
        return ds_fail_edit(err, "a condition needs a field, and one of the relations or none");
    ds_buffer_add_text(&line,
                       json_is_true(json_object_get(condition, "negated")) ? "[if not " : "[if ");
    /* No relation can follow a name in quotes. */
    if (relation && !strpbrk(subject, " \t\r\n]=<>!\""))
        ds_buffer_add_text(&line, subject);
    else
        ds_spelling_add_word(&line, subject);
    if (relation) {
        ds_buffer_add_text(&line, relation);
        ds_spelling_add_word(&line, value ? value : "");
    }
    ds_buffer_add_text(&line, "]");
    return ds_buffer_check(&line, err) &&
           ds_draft_make_checked(design, ds_buffer_text(&line), block, err);
}

bool ds_draft_wrap(ds_draft *design, GNode *node, const json_t *conditions, ds_error *err)
{
    for (size_t i = 0; i < json_array_size(conditions); i++) {
        GNode *block = NULL;

        if (!make_if(design, json_array_get(conditions, i), &block, err))
            return false;
        ds_node_put(block, node->parent, node);
        ds_node_put(node, block, NULL);
    }
    return true;
}

static bool follows_a_unit(const GNode *node)
{
    for (node = node->prev; node; node = node->prev)
        if (ds_node_is_unit(node))
            return true;
    return false;
}

GNode *ds_draft_split_before(ds_draft *design, GNode *node)
{
    for (; ds_node_is(node->parent, DS_TAG_IF); node = node->parent) {
        GNode *old = node->parent;
        GNode *rest = NULL;
        json_auto_t *condition = condition_on(node);

        if (!follows_a_unit(node) || !make_if(design, condition, &rest, &(ds_error){0}))
            continue;
        ds_node_put(rest, old->parent, old->next);
        for (GNode *moved = node, *next = NULL; moved; moved = next) {
            next = moved->next;
            ds_node_put(moved, rest, NULL);
        }
        ds_draft_prune(design, old);
    }
    return node;
}

void ds_draft_lift(ds_draft *design, GNode *node)
{
    GNode *top = ds_draft_split_before(design, node);
    GNode *left = node->parent;

    if (top == node)
        return;
    ds_node_put(node, top->parent, top);
    ds_draft_prune(design, left);
}

bool ds_draft_carry(ds_draft *design, GNode *node, GNode *before, ds_error *err)
{
    json_auto_t *conditions = ds_node_conditions(node, NULL);
    json_auto_t *there = ds_node_conditions(before, NULL);
    GNode *left = node->parent;

    for (size_t i = 0; i < json_array_size(there); i++)
        for (size_t own = json_array_size(conditions); own > 0; own--)
            if (json_equal(json_array_get(there, i), json_array_get(conditions, own - 1)))
                json_array_remove(conditions, own - 1);
    ds_node_put(node, before->parent, before);
    ds_draft_prune(design, left);
    return ds_draft_wrap(design, node, conditions, err);
}
