#include "design/sight.h"

void ds_sight_free(ds_sight *sight)
{
    g_clear_pointer(&sight->by_line, g_hash_table_unref);
    g_clear_pointer(&sight->by_id, g_hash_table_unref);
    ds_sheet_free(&sight->picture);
    *sight = (ds_sight){0};
}

static ds_box on_label(const ds_sight *sight, ds_box box)
{
    return ds_box_moved(box, -sight->label.paper.left, -sight->label.paper.top);
}

void ds_sight_take_label(void *context, const ds_seen_label *label)
{
    ds_sight *sight = context;

    if (sight->labels++ > 0)
        return;
    sight->label = *label;
    sight->label.inner = on_label(sight, label->inner);
    sight->by_line = g_hash_table_new_full(NULL, NULL, NULL, g_free);
}

void ds_sight_take_element(void *context, const ds_seen_element *element)
{
    ds_sight *sight = context;
    void *line = GINT_TO_POINTER(element->element->line);
    ds_sighting seen = {on_label(sight, element->box), on_label(sight, element->content),
                        element->printed, element->symbol != NULL, element->type_dots};

    if (sight->labels != 1 || g_hash_table_contains(sight->by_line, line))
        return;
    if (element->symbol) {
        seen.symbol = *element->symbol;
        seen.symbol.area = on_label(sight, seen.symbol.area);
        seen.symbol.bars = on_label(sight, seen.symbol.bars);
    }
    g_hash_table_insert(sight->by_line, line, g_memdup2(&seen, sizeof seen));
}

bool ds_sight_take_sheet(void *context, ds_sheet *sheet, ds_error *err)
{
    ds_sight *sight = context;
    ds_sheet *picture = &sight->picture;

    if (picture->pitch)
        return true;
    if (!ds_sheet_create(picture, sheet->dots.width, sheet->dots.height, sheet->pitch, err))
        return false;
    picture->media = sheet->media;
    picture->tape = sheet->tape;
    return ds_sheet_stamp(picture, 0, 0, sheet, err) &&
           ds_sheet_turn(picture, (4 - sight->label.turns % 4) % 4, err);
}

void ds_draft_look(const ds_draft *design, const ds_viewer *viewer, const char *const *fields,
                   ds_sight *sight)
{
    g_autofree char *markup = ds_draft_write(design);

    viewer->draw(viewer->context, markup, fields, sight);
    sight->by_id = g_hash_table_new(NULL, NULL);
    if (!sight->by_line)
        return;
    DS_EACH_NODE (node, design->root)
        g_hash_table_insert(
            sight->by_id, GINT_TO_POINTER(ds_part_of(node)->id),
            g_hash_table_lookup(sight->by_line, GINT_TO_POINTER(ds_part_of(node)->line)));
}

const ds_sighting *ds_sight_of(const ds_sight *sight, const GNode *node)
{
    return sight->by_id ? g_hash_table_lookup(sight->by_id, GINT_TO_POINTER(ds_part_of(node)->id))
                        : NULL;
}

static int dots_of(const ds_sight *sight, ds_size size, int whole)
{
    return size.permille ? (int)((int64_t)whole * size.permille / 1000)
                         : ds_length_dots(size.length, sight->label.pitch);
}

ds_box ds_sight_given_box(const ds_sight *sight, const GNode *node)
{
    const ds_element *e = ds_node_element(node);
    int width = sight->label.width;
    int height = sight->label.height;

    return ds_box_at(dots_of(sight, e->x, width), dots_of(sight, e->y, height),
                     dots_of(sight, e->width, width), dots_of(sight, e->height, height));
}
