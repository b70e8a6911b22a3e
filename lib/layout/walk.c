#include "layout/walk.h"

#include "layout/frame.h"
#include "layout/kinds.h"

typedef struct {
    const ds_label *label;
    void (*visit)(void *context, const ds_spot *spot);
    void *context;
} walker;

ds_box ds_spot_find(const ds_spot *spot, ds_box part)
{
    for (; spot; spot = spot->group)
        part = ds_box_moved(ds_box_turned(part, spot->item->content_width,
                                          spot->item->content_height, spot->item->element->turns),
                            spot->content_in_group.left, spot->content_in_group.top);
    return part;
}

static void walk(const walker *w, const ds_item *item, const ds_spot *group, int x, int y)
{
    ds_box content = ds_box_moved(ds_item_content_box(w->label, item), x, y);
    ds_spot spot = {item,
                    group,
                    ds_spot_find(group, ds_box_moved(item->box, x, y)),
                    ds_spot_find(group, content),
                    ((group ? group->turns : 0) + item->element->turns) % 4,
                    content};

    w->visit(w->context, &spot);
    for (const ds_item *child = item->first; child; child = child->next)
        walk(w, child, &spot, 0, 0);
}

void ds_item_walk(const ds_label *label, const ds_item *item, int x, int y,
                  void (*visit)(void *context, const ds_spot *spot), void *context)
{
    walk(&(walker){label, visit, context}, item, NULL, x, y);
}

static void show(void *context, const ds_spot *spot)
{
    const ds_label *label = context;
    const ds_inspector *inspector = label->layout->inspector;
    const ds_box_watcher *watcher = &label->layout->watcher;
    const ds_item *item = spot->item;
    bool has_ink = item->kind != &ds_space_item || item->element->tag == DS_TAG_SPACE;
    ds_seen_element seen = {
        item->element,  spot->box, spot->content, spot->turns, has_ink && !item->has_failed,
        item->type_dots};
    ds_seen_symbol symbol;

    if (item->is_line)
        return;
    if (watcher->take && label->turns % 4 == 0)
        watcher->take(watcher->context, item->element->line, spot->box);
    if (!inspector || !inspector->element || item->element->tag == DS_TAG_LABEL)
        return;
    if (item->kind == &ds_symbol_item) {
        symbol = ds_symbol_item_describe(label, item);
        symbol.area = spot->content;
        symbol.bars = ds_spot_find(spot, symbol.bars);
        seen.symbol = &symbol;
    }
    inspector->element(inspector->context, &seen);
}

void ds_item_show(const ds_label *label, const ds_item *item, int x, int y)
{
    if (label->layout->inspector || label->layout->watcher.take)
        ds_item_walk(label, item, x, y, show, (void *)label);
}
