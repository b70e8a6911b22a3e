#include "design/tiles.h"

#include <stdlib.h>
#include <string.h>

#include "design/hard_rows.h"
#include "design/spelling.h"
#include "design/tile.h"

enum {
    ROWS = DS_HARD_ROWS + 1, /* the last has the longest ingredients that the stack can hold */
    MOST_LOOKS = 500,
    LEAST_TYPE_PERCENT = 80,  /* of its size in the stack */
    SAMPLE_DRIFT_PERCENT = 4, /* of the label's side, that an element may move by */
    ROW_DRIFT_PERCENT = 15,
    GAP_UM = 500,
};

typedef struct {
    ds_draft *design;
    const ds_viewer *viewer;
    const char *const *rows[ROWS];
    ds_sight stack[ROWS];
    int looks;
    int strictest; /* the row that last spoke against a cut, and is asked first */
} tiling;

static bool has_drifted(const ds_seen_label *label, ds_box was, ds_box is, int percent)
{
    return abs(was.left + was.right - is.left - is.right) * 50 > label->width * percent ||
           abs(was.top + was.bottom - is.top - is.bottom) * 50 > label->height * percent;
}

static bool is_poorer(const ds_sighting *was, const ds_sighting *is)
{
    return !is || !is->printed || is->type_dots * 100 < was->type_dots * LEAST_TYPE_PERCENT ||
           is->symbol.module_dots < was->symbol.module_dots ||
           ds_box_height(is->symbol.bars) * 100 <
               ds_box_height(was->symbol.bars) * LEAST_TYPE_PERCENT;
}

static bool lacks_an_element(const ds_draft *design, const ds_sight *sight)
{
    DS_EACH_NODE (node, design->root) {
        const ds_sighting *seen = ds_sight_of(sight, node);

        if (seen && !seen->printed && ds_node_element(node)->content.list.count > 0)
            return true;
    }
    return !sight->labels;
}

static bool serves_row(tiling *t, const ds_draft *trial, int row)
{
    const ds_sight *stack = &t->stack[row];
    g_auto(ds_sight) sight = {0};

    /* A row that the stack has no room for has no label that could get worse. */
    if (row > 0 && stack->errors > 0 && lacks_an_element(trial, stack))
        return true;
    t->looks++;
    ds_draft_look(trial, t->viewer, t->rows[row], &sight);
    if (sight.errors > stack->errors || sight.warnings > stack->warnings)
        return false;
    DS_EACH_NODE (node, trial->root) {
        const ds_sighting *was = ds_sight_of(stack, node);
        const ds_sighting *is = ds_sight_of(&sight, node);

        if (!was || !was->printed || !ds_node_is_element(node) || ds_node_is_group(node) ||
            ds_node_is(node, DS_TAG_SPACE))
            continue;
        if (is_poorer(was, is) || has_drifted(&stack->label, was->ink, is->ink,
                                              row ? ROW_DRIFT_PERCENT : SAMPLE_DRIFT_PERCENT))
            return false;
    }
    return true;
}

/* If it is good, the trial and the design change places. */
static bool adopt_if_good(tiling *t, ds_draft *trial)
{
    for (int i = 0; i < ROWS; i++) {
        int row = (t->strictest + i) % ROWS;

        if (!serves_row(t, trial, row)) {
            t->strictest = row;
            return false;
        }
    }

    ds_draft old = *t->design;
    *t->design = *trial;
    *trial = old;
    return true;
}

/* The first and the second part of a tile. */
typedef struct {
    ds_box first, second;
} halves;

static bool try_cut(tiling *t, int group_id, int position, halves cut)
{
    g_auto(ds_draft) trial = ds_draft_copy(t->design);
    GNode *group = ds_draft_find(&trial, group_id);
    GNode *divide = g_node_nth_child(group, (guint)position);
    GNode *first = ds_draft_regroup(&trial, group, group->children, divide, group);
    GNode *second = ds_draft_regroup(&trial, group, divide, NULL, group);
    ds_error ignored;

    ds_draft_dissolve(&trial, group);
    return ds_draft_fit_tile(&trial, first, cut.first, t->stack, &ignored) &&
           ds_draft_fit_tile(&trial, second, cut.second, t->stack, &ignored) &&
           adopt_if_good(t, &trial);
}

/* A row is cut as a column is, with its boxes transposed. */
static ds_box upright(const GNode *group, ds_box box)
{
    return ds_node_is(group, DS_TAG_ROW) ? ds_box_transposed(box) : box;
}

/* Tries the line at which each row has its second part begin, and then its first part end. */
static bool cut_before(tiling *t, GNode *group, GNode *unit)
{
    ds_box tile = upright(group, ds_sight_given_box(t->stack, group));
    g_autoptr(GHashTable) tried = g_hash_table_new(NULL, NULL);

    for (int i = 0; i < 2 * ROWS && t->looks < MOST_LOOKS; i++) {
        const ds_sight *stack = &t->stack[i % ROWS];
        ds_box before = upright(group, ds_units_box(stack, group->children, unit, false));
        ds_box after = upright(group, ds_units_box(stack, unit, NULL, false));

        if (ds_box_empty(before) || ds_box_empty(after)) {
            if (i == 0)
                return false;
            continue;
        }

        int gap =
            ds_clamp(after.top - before.bottom, 0, ds_dots_nearest(GAP_UM, stack->label.pitch));
        int at = i < ROWS ? after.top : before.bottom + gap;
        halves cut = {upright(group, (ds_box){tile.left, tile.top, tile.right, at - gap}),
                      upright(group, (ds_box){tile.left, at, tile.right, tile.bottom})};
        if (!ds_box_empty(cut.first) && !ds_box_empty(cut.second) &&
            g_hash_table_add(tried, GINT_TO_POINTER(at)) &&
            try_cut(t, ds_part_of(group)->id, g_node_child_position(group, unit), cut))
            return true;
    }
    return false;
}

/* From the end, so that what did not print goes with the element before it. */
static void cut_group(tiling *t, GNode *group)
{
    for (GNode *unit = g_node_last_child(group); unit && unit->prev; unit = unit->prev)
        if (ds_node_is_unit(unit) && !ds_node_is(unit, DS_TAG_SPACE) && cut_before(t, group, unit))
            return;
}

static GNode *find_uncut(const ds_draft *design, GHashTable *seen)
{
    DS_EACH_NODE (node, design->root)
        if (ds_node_is_bare_group(node) && ds_node_is_placed(node) &&
            g_hash_table_add(seen, GINT_TO_POINTER(ds_part_of(node)->id)))
            return node;
    return NULL;
}

static bool has_placed(GNode *unit)
{
    for (GNode *node = unit; node; node = ds_node_after(node, unit))
        if (ds_node_is_element(node) && ds_node_is_placed(node))
            return true;
    return false;
}

static bool place_stack(tiling *t, ds_box tile)
{
    g_auto(ds_draft) trial = ds_draft_copy(t->design);
    json_auto_t *label = ds_node_settings(ds_draft_label(&trial, NULL));
    GNode *end = ds_draft_label_end(&trial);
    GNode *column = ds_draft_make(&trial, "[column]");
    ds_error ignored;

    for (GNode *node = trial.root->children, *next = NULL; node != end; node = next) {
        next = node->next;
        if (!column->parent && ds_node_is_unit(node) && !has_placed(node))
            ds_node_put(column, trial.root, node);
        if (column->parent && !has_placed(node))
            ds_node_put(node, column, NULL);
    }
    if (!column->parent) {
        ds_node_free(column);
        return false;
    }
    return ds_node_set_all(column, json_pack("{sO*}", "gap", json_object_get(label, "gap")),
                           &ignored) &&
           ds_draft_fit_tile(&trial, column, tile, t->stack, &ignored) && adopt_if_good(t, &trial);
}

static bool flows(const ds_draft *design)
{
    DS_EACH_NODE (node, design->root)
        if (ds_node_is_element(node) && ds_node_element(node)->plain && !ds_node_group(node)->data)
            return true;
    return false;
}

static void tile_seen(tiling *t)
{
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    GNode *group = NULL;

    /* What the designer placed is not cut. */
    while (find_uncut(t->design, seen))
        continue;
    if (!place_stack(t, t->stack->label.inner))
        return;
    while (t->looks < MOST_LOOKS && (group = find_uncut(t->design, seen)))
        cut_group(t, group);
}

/* Ingredients are never cut and have no usual length, so they must keep all the room they had. */
static char *longest_ingredients(const ds_draft *design, const ds_viewer *viewer)
{
    enum { MOST_BYTES = 6400, STEP = 50 };
    g_autofree char *markup = ds_draft_write(design);
    GString *words = g_string_new("");
    size_t fitting = STEP;

    while (words->len < MOST_BYTES + STEP)
        g_string_append(words, "water, sugar, rice flour, ");
    for (size_t more = MOST_BYTES / 2; more >= STEP && strstr(markup, "{ingredients}"); more /= 2) {
        g_autofree char *tried = g_strndup(words->str, fitting + more);
        g_auto(ds_sight) sight = {0};

        ds_draft_look(design, viewer, (const char *const[]){"ingredients", tried, NULL}, &sight);
        fitting += sight.errors == 0 ? more : 0;
    }
    return g_string_free(g_string_truncate(words, fitting), FALSE);
}

void ds_draft_tile(ds_draft *design, const ds_viewer *viewer)
{
    g_autofree char *ingredients = longest_ingredients(design, viewer);
    const char *const fullest[] = {"ingredients", ingredients, NULL};
    tiling t = {design, viewer};

    for (int row = 0; row < ROWS; row++) {
        t.rows[row] = row < DS_HARD_ROWS ? ds_hard_rows[row] : fullest;
        ds_draft_look(design, viewer, t.rows[row], &t.stack[row]);
    }
    if (t.stack->labels && t.stack->picture.media.length_um && !flows(design))
        tile_seen(&t);
    for (int row = 0; row < ROWS; row++)
        ds_sight_free(&t.stack[row]);
}
