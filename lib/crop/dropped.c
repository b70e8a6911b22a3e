#include "crop/dropped.h"

#include <stdio.h>

#include "base/text.h"

enum { MOST_PARTS = 40, MOST_NAMED = 4 };

static const struct {
    const char *name, *words;
} kinds[] = {
    [DS_CONTENT] = {"not-label", "what is no part of a label"},
    [DS_HEADER_OR_FOOTER] = {"header-or-footer", "a browser's header or footer"},
    [DS_CUT_LINE] = {"cut-line", "a cut line"},
    [DS_CROP_MARK] = {"guides", "crop marks, rules or empty frames"},
};

typedef struct {
    ds_box box;
    ds_decoration kind;
} part;

typedef struct {
    part items[MOST_PARTS];
    int count;
} parts;

static bool touches_any(const ds_boxes *labels, ds_box box)
{
    for (int i = 0; i < labels->count; i++)
        if (ds_box_overlaps(labels->items[i], box))
            return true;
    return false;
}

/* A part grows as long as it stays clear of the labels. Guides lie all around them. */
static void gather(parts *all, const ds_boxes *labels, part added)
{
    part *last_of_its_kind = NULL;

    for (part *p = all->items; p < all->items + all->count; p++) {
        ds_box joined = ds_box_around(p->box, added.box);

        if (p->kind != added.kind)
            continue;
        last_of_its_kind = p;
        if (p->kind == DS_CROP_MARK || !touches_any(labels, joined)) {
            p->box = joined;
            return;
        }
    }
    if (last_of_its_kind && all->count >= MOST_PARTS - DS_COUNT(kinds))
        last_of_its_kind->box = ds_box_around(last_of_its_kind->box, added.box);
    else
        all->items[all->count++] = added;
}

static bool is_reported(const parts *all, ds_box box)
{
    for (int i = 0; i < all->count; i++)
        if (all->items[i].kind != DS_CROP_MARK && ds_box_overlaps(all->items[i].box, box))
            return true;
    return false;
}

static void describe(const ds_ink_map *map, ds_box box, char *text, size_t size)
{
    snprintf(text, size, "%.0fmm,%.0fmm,%.0fmm,%.0fmm", box.left / map->mm, box.top / map->mm,
             ds_box_width(box) / map->mm + 0.49, ds_box_height(box) / map->mm + 0.49);
}

static void tell(const ds_ink_map *map, const ds_boxes *labels, const parts *all,
                 const ds_report *report)
{
    char list[DS_MESSAGE_SIZE / 2] = "";
    char box[64];
    bool only_guides = true;

    for (int i = 0; i < all->count; i++) {
        only_guides &= all->items[i].kind == DS_CROP_MARK;
        describe(map, all->items[i].box, box, sizeof box);
        if (i < MOST_NAMED)
            ds_text_append(list, sizeof list, "%s%s (%s)", i ? ", " : "",
                           kinds[all->items[i].kind].words, box);
    }
    if (all->count > MOST_NAMED)
        ds_text_append(list, sizeof list, " and %d more part%s", all->count - MOST_NAMED,
                       all->count > MOST_NAMED + 1 ? "s" : "");
    describe(map, labels->items[0], box, sizeof box);
    ds_say(report, only_guides ? DS_NOTE : DS_WARNING, "page-cropped", "crop",
           "only the label at crop=%s%s was printed, without %s; crop=off prints the rest of the "
           "page too",
           box, labels->count > 1 ? " and those beside it" : "", list);
}

static parts gather_what_matters(const ds_ink_map *map, const ds_boxes *labels)
{
    parts all = {0};

    for (int i = 0; i < map->marks.count; i++) {
        const ds_mark *mark = &map->marks.items[i];

        if (!touches_any(labels, mark->box) && (ds_mark_matters(mark) || mark->decoration))
            gather(&all, labels, (part){mark->box, mark->decoration});
    }
    return all;
}

bool ds_dropped_keep_forms(const ds_ink_map *map, ds_page_words *words, int page, ds_boxes *labels)
{
    parts all = gather_what_matters(map, labels);
    int full_stop = ds_map_dots(map, 2);

    /* What prints without a symbol is the form, and has the heading. */
    for (int i = 0; i < labels->count && map->symbols.count > 0; i++)
        if (ds_map_part(map, labels->items[i]).symbols == 0)
            return true;
    for (int i = 0; i < all.count; i++)
        if (all.items[i].kind == DS_CONTENT && ds_page_says(words, page) & DS_SAYS_FORM &&
            !DS_APPEND(labels, ds_box_grown(all.items[i].box, full_stop, full_stop)))
            return false;
    return true;
}

bool ds_dropped_report(const ds_ink_map *map, const ds_boxes *labels, int page, ds_page_plan *plan,
                       const ds_report *report, ds_error *err)
{
    parts all = gather_what_matters(map, labels);

    for (int i = 0; i < map->marks.count; i++) {
        const ds_mark *mark = &map->marks.items[i];

        if (!touches_any(labels, mark->box) &&
            !is_reported(&all, ds_box_grown(mark->box, ds_map_dots(map, 5), ds_map_dots(map, 5))))
            gather(&all, labels, (part){mark->box, DS_CROP_MARK});
    }
    if (all.count > 0)
        tell(map, labels, &all, report);
    for (int i = 0; i < all.count; i++)
        if (!ds_page_plan_add_dropped(plan, page, ds_page_to_pixels(all.items[i].box),
                                      map->stock->pitch, kinds[all.items[i].kind].name, err))
            return false;
    return true;
}
