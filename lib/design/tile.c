#include "design/tile.h"

#include <stdlib.h>

#include "design/placing.h"
#include "design/spelling.h"

typedef struct {
    ds_draft *design;
    const ds_sight *stack;
    ds_box tile;
    ds_box ink; /* of all in the tile, for what did not print */
    ds_error *err;
} fitting;

bool ds_node_is_bare_group(const GNode *node)
{
    const ds_element *e = ds_node_element(node);

    return (e->tag == DS_TAG_ROW || e->tag == DS_TAG_COLUMN) && !e->invert && !e->turns &&
           !ds_size_is_set(e->border) && !ds_size_is_set(e->padding);
}

static bool shows_its_box(const GNode *node)
{
    const ds_element *e = ds_node_element(node);

    return e->invert || ds_size_is_set(e->border) || ds_tag_get(e->tag)->role == DS_IS_FILLER;
}

ds_box ds_units_box(const ds_sight *sight, GNode *first, const GNode *end, bool of_ink)
{
    ds_box around = {0};

    for (GNode *unit = first; unit != end; unit = unit->next) {
        for (GNode *node = unit; node; node = ds_node_after(node, unit)) {
            const ds_sighting *seen = ds_sight_of(sight, node);

            if (!seen || !seen->printed || ds_node_is(node, DS_TAG_SPACE) ||
                (of_ink && ds_node_is_bare_group(node)))
                continue;
            around = ds_box_around(around, of_ink && !shows_its_box(node) ? seen->ink : seen->box);
        }
    }
    return around;
}

GNode *ds_draft_regroup(ds_draft *design, const GNode *group, GNode *first, const GNode *end,
                        GNode *before)
{
    g_autofree char *tag = ds_node_tag_name(group);
    g_autofree char *line = g_strdup_printf("[%s]", tag);
    GNode *made = ds_draft_make(design, line);
    json_t *settings = ds_node_settings(group);

    json_object_del(settings, "at");
    json_object_del(settings, "width");
    json_object_del(settings, "height");
    ds_node_set_all(made, settings, &(ds_error){0});
    ds_node_put(made, before->parent, before);
    for (GNode *node = first, *next = NULL; node != end; node = next) {
        next = node->next;
        ds_node_put(node, made, NULL);
    }
    return made;
}

/* 0, 1 or 2: whether a span lies nearest to the start, the middle or the end of its room. */
static int nearest_side(int start, int end, int room_start, int room_end)
{
    int before = start - room_start;
    int after = room_end - end;

    if (abs(before - after) / 2 < ds_min(before, after))
        return 1;
    return before <= after ? 0 : 2;
}

static bool set_valign(const fitting *f, GNode *node, ds_box ink, ds_box box)
{
    static const char *const sides[] = {"top", "middle", "bottom"};
    int side = nearest_side(ink.top, ink.bottom, box.top, box.bottom);
    bool is_usual =
        side == 0 && !ds_node_is(node, DS_TAG_BARCODE) && !ds_node_is(node, DS_TAG_IMAGE);

    return ds_node_set(node, "valign", is_usual ? json_null() : json_string(sides[side]), f->err);
}

static bool set_align(const fitting *f, GNode *node, ds_box ink, ds_box box)
{
    static const char *const sides[] = {"left", "center", "right"};
    int side = nearest_side(ink.left, ink.right, box.left, box.right);

    return ds_node_set(node, "align", json_string(sides[side]), f->err);
}

/* On a canvas, words with no size would grow to fill their box. */
static bool keep_type_size(const fitting *f, GNode *node, const ds_sighting *seen)
{
    const ds_look *own = &ds_node_element(node)->look;
    const ds_look *handed = &ds_node_element(ds_draft_label(f->design, node))->look;

    if (!seen || !seen->type_dots || own->fit || handed->fit || ds_size_is_set(own->size) ||
        ds_size_is_set(handed->size))
        return true;
    return ds_node_set(
        node, "size",
        json_sprintf("%dpt", ds_round(seen->type_dots * 720.0 / f->stack->label.pitch)), f->err);
}

static bool fit_element(const fitting *f, GNode *node)
{
    const ds_element *e = ds_node_element(node);
    const ds_sighting *seen = ds_sight_of(f->stack, node);
    bool is_figure = e->tag == DS_TAG_BARCODE || e->tag == DS_TAG_IMAGE || e->tag == DS_TAG_ICON;
    ds_box ink = seen && seen->printed ? seen->ink : f->ink;
    ds_box box = f->tile;

    if (seen && (shows_its_box(node) || is_figure || ds_size_is_set(e->height)))
        box = (ds_box){box.left, seen->box.top, box.right, seen->box.bottom};
    return ds_node_set_box(node, box, f->stack->label.pitch, f->err) &&
           (shows_its_box(node) || set_valign(f, node, ink, box)) &&
           (!is_figure || set_align(f, node, ink, box)) && keep_type_size(f, node, seen);
}

static GNode *next_unit(GNode *node, const GNode *end)
{
    while (node != end && !ds_node_is_unit(node))
        node = node->next;
    return node == end ? NULL : node;
}

/* The tile's edges now do what these did. */
static void drop_outer_spaces(ds_draft *design, GNode *group)
{
    for (GNode *unit = NULL; ds_node_is(unit = next_unit(group->children, NULL), DS_TAG_SPACE);)
        ds_draft_discard(design, unit);
    for (GNode *node = g_node_last_child(group), *earlier = NULL; node; node = earlier) {
        earlier = node->prev;
        if (ds_node_is(node, DS_TAG_SPACE))
            ds_draft_discard(design, node);
        else if (ds_node_is_unit(node))
            break;
    }
}

static bool fit(const fitting *outer, GNode *node);

/* The branches of an [if] never print together, so each may have the whole tile. */
static bool fit_branches(const fitting *f, GNode *group, GNode *block)
{
    GNode *branches[2] = {NULL};
    GNode *divide = block->children;

    while (divide && !ds_node_is(divide, DS_TAG_ELSE))
        divide = divide->next;
    if (next_unit(block->children, divide)) {
        GNode *first = block->children;

        branches[0] = ds_draft_regroup(f->design, group, first, divide, first);
    }
    if (divide && next_unit(divide->next, NULL))
        branches[1] = ds_draft_regroup(f->design, group, divide->next, NULL, divide->next);
    ds_draft_dissolve(f->design, group);
    return (!branches[0] || fit(f, branches[0])) && (!branches[1] || fit(f, branches[1]));
}

static bool fit(const fitting *outer, GNode *node)
{
    const ds_sighting *seen = ds_sight_of(outer->stack, node);
    fitting narrowed = *outer;
    const fitting *f = &narrowed;

    if (seen && (shows_its_box(node) || ds_size_is_set(ds_node_element(node)->width)))
        narrowed.tile = (ds_box){seen->box.left, f->tile.top, seen->box.right, f->tile.bottom};
    if (!ds_node_is_bare_group(node))
        return fit_element(f, node);
    drop_outer_spaces(f->design, node);

    GNode *unit = next_unit(node->children, NULL);
    bool is_alone = unit && !next_unit(unit->next, NULL);
    if (!unit) {
        ds_draft_dissolve(f->design, node);
        return true;
    }
    if (is_alone && ds_node_is(unit, DS_TAG_IF))
        return fit_branches(f, node, unit);
    if (is_alone && !ds_node_is(unit, DS_TAG_EACH) &&
        (ds_sight_of(f->stack, unit) || !shows_its_box(unit)))
        return ds_draft_unwrap(f->design, node, f->err) && fit(f, unit);

    ds_box ink = ds_units_box(f->stack, node->children, NULL, true);
    return ds_node_set_box(node, f->tile, f->stack->label.pitch, f->err) &&
           (ds_node_is(node, DS_TAG_ROW) && ds_node_element(node)->valign
                ? true
                : set_valign(f, node, ds_box_empty(ink) ? f->ink : ink, f->tile));
}

bool ds_draft_fit_tile(ds_draft *design, GNode *node, ds_box tile, const ds_sight *stack,
                       ds_error *err)
{
    ds_box ink = ds_units_box(stack, node, node->next, true);

    return fit(&(fitting){design, stack, tile, ds_box_empty(ink) ? tile : ink, err}, node);
}
