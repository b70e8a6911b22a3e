/* A layout is proposed only where evidence.c finds nothing lost by it. Each label then weighs 1,
 * and up to 1 more for how large it prints. The parts of a layout are weighed in turn. */
#include "crop/choose.h"

#include <limits.h>
#include <math.h>
#include <stdlib.h>

#include "crop/addresses.h"
#include "crop/evidence.h"
#include "crop/forms.h"
#include "crop/repeats.h"

#define COST_OF_DROPPING 0.05
#define NARROWEST_BAND_MM 4.0
#define WIDE_FOLD_MM 45.0
#define TALLEST_TITLE_MM 12.0

enum { MOST_DEPTH = 4, MOST_REGIONS = 100, FEWEST_CELLS_UNDER_A_TITLE = 6 };

typedef ds_label_choice layout;

typedef struct {
    const ds_ink_map *map;
    const ds_guides *guides;
    int regions_left;
    bool out_of_memory;
} search;

/* A part of the page, and the best that has been proposed for it. */
typedef struct {
    ds_part part;
    int depth;
    bool could_be_one_label;
    layout best;
} region;

static layout weigh(search *s, ds_box box, int depth);

static void add_label(search *s, layout *l, ds_box box)
{
    s->out_of_memory |= !DS_APPEND(&l->labels, box);
    l->weight += 1 + fmin(1, ds_part_scale(s->map, box));
}

static void add_layout(search *s, layout *l, layout part)
{
    for (int i = 0; i < part.labels.count; i++)
        s->out_of_memory |= !DS_APPEND(&l->labels, part.labels.items[i]);
    l->weight += part.weight;
    free(part.labels.items);
}

/* Takes over the proposal. Of two that weigh the same, the earlier stands. */
static void propose(region *r, layout proposal)
{
    if (proposal.weight > r->best.weight + 0.001) {
        free(r->best.labels.items);
        r->best = proposal;
    } else {
        free(proposal.labels.items);
    }
}

static bool is_whole(const region *r)
{
    return r->best.labels.count == 1 &&
           ds_box_area(r->best.labels.items[0]) == ds_box_area(r->part.box);
}

/* For labels that leave out some of the region. */
static void propose_dropping(search *s, region *r, layout kept, ds_border border)
{
    layout l = {.weight = -COST_OF_DROPPING, .grid = kept.grid};
    bool loses_an_address = false;

    s->out_of_memory |=
        !ds_addresses_include(s->map, r->part.box, border, &kept.labels, &loses_an_address);
    for (int i = 0; i < kept.labels.count && !loses_an_address; i++)
        add_label(s, &l, kept.labels.items[i]);
    free(kept.labels.items);
    propose(r, l);
}

static ds_bands bands_of(search *s, ds_box box, bool vertical)
{
    ds_bands bands = {0};

    s->out_of_memory |= !ds_bands_find(s->map, box, vertical, &bands);
    return bands;
}

static layout repeats_in(search *s, ds_box box, int depth)
{
    layout l = {0};
    g_auto(ds_boxes) cells = {0};

    s->out_of_memory |= !ds_repeats_find(s->map, box, &l.grid, &cells);
    for (int i = 0; i < cells.count; i++)
        if (ds_part_could_be_one_label(s->map, cells.items[i]))
            add_label(s, &l, cells.items[i]);
        else
            add_layout(s, &l, weigh(s, cells.items[i], depth + 1));
    if (l.labels.count > cells.count)
        l.grid.columns = l.grid.rows = 0;
    return l;
}

/* The box without its first or last line, if that is no more than a title or a page number. */
static ds_box without_title(const search *s, ds_box box, const ds_bands *bands, int side)
{
    for (int i = 0; i < bands->count; i++) {
        ds_band band = bands->items[side ? bands->count - 1 - i : i];
        ds_box title = ds_band_side(band, box, side);

        if (ds_box_height(title) > TALLEST_TITLE_MM * s->map->mm ||
            ds_map_part(s->map, title).symbols > 0)
            break;
        if (!band.is_rule && ds_band_width(band) >= 2 * s->map->mm)
            return ds_band_side(band, box, !side);
    }
    return box;
}

static void propose_repeats(search *s, region *r)
{
    propose(r, repeats_in(s, r->part.box, r->depth));
    if (r->part.symbols < FEWEST_CELLS_UNDER_A_TITLE || r->best.labels.count >= r->part.symbols)
        return;

    g_auto(ds_bands) bands = bands_of(s, r->part.box, false);
    for (int ends = 1; ends <= 3; ends++) {
        ds_box box = r->part.box;

        for (int side = 0; side < 2; side++)
            if (ends >> side & 1)
                box = ds_box_common(box, without_title(s, r->part.box, &bands, side));

        layout l = repeats_in(s, ds_bitmap_ink(&s->map->ink, box), r->depth);
        l.weight = l.labels.count >= FEWEST_CELLS_UNDER_A_TITLE ? l.weight - 1 : 0;
        propose(r, l);
    }
}

static bool have_one_size(const ds_ink_map *map, ds_box a, ds_box b)
{
    return abs(ds_box_shorter(a) - ds_box_shorter(b)) <= 2 * map->mm &&
           abs(ds_box_longer(a) - ds_box_longer(b)) <= 2 * map->mm;
}

/* The largest frame with a symbol in it sets the standard for the others. */
static ds_part model_frame(const search *s, const region *r)
{
    ds_part model = {0};

    for (int i = 0; i < s->guides->frames.count; i++) {
        ds_box frame = s->guides->frames.items[i];

        if (!ds_box_holds_middle(r->part.box, frame) ||
            ds_box_area(frame) <= ds_box_area(model.box))
            continue;

        ds_part part = ds_map_part(s->map, frame);
        if (part.symbols > 0 || s->map->symbols.count == 0) {
            model = part;
            model.box = frame;
        }
    }
    return model;
}

static bool frame_is_label(const ds_ink_map *map, const ds_part *part, ds_box frame,
                           const ds_part *model)
{
    bool like_the_model = have_one_size(map, frame, model->box);

    if (part->symbols > 0)
        return (like_the_model || ds_part_is_label(map, part, DS_BY_CUT_LINE)) &&
               (part->code || !model->code || ds_part_is_label(map, model, DS_BY_WHITE));
    return like_the_model && part->letters > 0 &&
           (map->symbols.count == 0 || ds_part_is_label(map, model, DS_BY_WHITE));
}

static void propose_frames(search *s, region *r)
{
    const ds_ink_map *map = s->map;
    ds_part model = model_frame(s, r);
    ds_part rest = r->part;
    layout l = {0};

    for (int i = 0; i < s->guides->frames.count && !ds_box_empty(model.box); i++) {
        ds_box frame = s->guides->frames.items[i];
        ds_part part = ds_map_part(map, frame);

        if (!ds_box_holds_middle(r->part.box, frame) || !frame_is_label(map, &part, frame, &model))
            continue;
        add_label(s, &l, part.box);
        rest.symbols -= part.symbols;
        rest.letters -= part.letters;
        rest.shapes -= part.shapes;
    }

    bool drops = rest.symbols + rest.letters + rest.shapes > 0;
    bool is_dashed = ds_boxes_hold_middle(&s->guides->dashed_frames, model.box);
    if (!drops && (l.labels.count < 2 || !ds_parts_belong_together(map, r->part.box, &model)))
        propose(r, l);
    else if (drops && !r->could_be_one_label &&
             ds_part_may_be_dropped(map, &rest, &model, DS_BY_FRAME))
        propose_dropping(s, r, l, is_dashed ? DS_BY_FRAME_AND_CUT_LINE : DS_BY_FRAME);
    else
        free(l.labels.items);
}

/* Whether each label of a side is one by itself, with a tracking code unless nothing has one. */
static bool is_labels(const search *s, const region *r, const layout *side, ds_border border)
{
    for (int i = 0; i < side->labels.count; i++) {
        ds_part part = ds_map_part(s->map, side->labels.items[i]);

        if (!ds_part_is_label(s->map, &part, border) || (r->part.code && !part.code))
            return false;
    }
    return side->labels.count > 0;
}

static ds_border border_of(const search *s, const ds_part *side)
{
    for (int i = 0; i < s->guides->frames.count; i++) {
        ds_box frame = s->guides->frames.items[i];

        if (ds_box_area(ds_box_common(frame, side->box)) == ds_box_area(side->box) &&
            ds_box_overlaps(frame, side->box))
            return DS_BY_FRAME_AND_CUT_LINE;
    }
    return DS_BY_CUT_LINE;
}

/* False unless the line passes cleanly between two parts of the region. */
static bool find_sides(const search *s, const region *r, ds_band line, ds_part sides[2])
{
    ds_box row = ds_box_along((ds_box){0, line.start, INT_MAX, line.start + 1}, line.vertical);

    for (int i = 0; i < 2; i++) {
        sides[i] = ds_map_part(s->map, ds_band_side(line, r->part.box, i));
        if (ds_box_empty(sides[i].box))
            return false;
    }
    return ds_bitmap_count(&s->map->ink, ds_box_common(r->part.box, row)) == 0;
}

/* A stub beyond the line prints as a label of its own. */
static void propose_both_sides(search *s, region *r, const ds_part sides[2])
{
    layout both = {0};
    bool has_labels = false;

    for (int i = 0; i < 2; i++) {
        layout side = weigh(s, sides[i].box, r->depth + 1);

        has_labels |= is_labels(s, r, &side, DS_BY_CUT_LINE);
        add_layout(s, &both, side);
    }
    both.weight = has_labels ? both.weight : 0;
    propose(r, both);
}

static void propose_cut_line(search *s, region *r, ds_band line)
{
    ds_part sides[2];

    if (!find_sides(s, r, line, sides))
        return;
    for (int i = 0; i < 2; i++)
        if (ds_part_is_complete(s->map, &sides[i]) &&
            ds_part_is_form(s->map, &sides[!i], DS_BY_CUT_LINE))
            propose_both_sides(s, r, sides);
    if (r->could_be_one_label)
        return;
    for (int i = 0; i < 2; i++) {
        ds_border border = border_of(s, &sides[i]);

        if (!ds_part_may_be_dropped(s->map, &sides[!i], &sides[i], border))
            continue;
        propose_dropping(s, r, weigh(s, sides[i].box, r->depth + 1), border);
        if (sides[!i].symbols < 2)
            return;
    }
    if (sides[0].symbols > 0 && sides[1].symbols > 0)
        propose_both_sides(s, r, sides);
}

/* Each side of a dashed frame is a cut line between its label and the symbols outside it. */
static void propose_cutting_out(search *s, region *r, ds_box frame)
{
    ds_part label = ds_map_part(s->map, frame);

    label.box = frame;
    if (label.symbols == 0 || r->could_be_one_label || !ds_box_holds_middle(r->part.box, frame) ||
        !ds_part_is_complete(s->map, &label))
        return;
    for (int side = 0; side < 4 && is_whole(r); side++) {
        ds_box along = ds_box_along(frame, side / 2);
        int place = side % 2 ? along.bottom : along.top;
        ds_part sides[2];

        if (find_sides(s, r, (ds_band){side / 2, place, place}, sides) &&
            sides[side % 2].symbols > 0)
            propose_both_sides(s, r, sides);
    }
}

static bool reads_across(const ds_part *part, ds_band band)
{
    return part->code && part->code->view.vertical != band.vertical;
}

static bool propose_fold(search *s, region *r, ds_band fold, bool halves_the_page)
{
    ds_part sides[2] = {ds_map_part(s->map, ds_band_side(fold, r->part.box, 0)),
                        ds_map_part(s->map, ds_band_side(fold, r->part.box, 1))};
    bool side_by_side = reads_across(&sides[0], fold) && reads_across(&sides[1], fold) &&
                        ds_part_scale(s->map, r->part.box) < DS_GOOD_SCALE;
    bool is_a5 = ds_part_fits_a5(s->map, r->part.box);
    bool is_valid = side_by_side ||
                    (halves_the_page && ds_band_width(fold) >= WIDE_FOLD_MM * s->map->mm) ||
                    !(r->could_be_one_label || is_a5);
    layout both = {0};

    /* The rule between two labels that touch is part of each. */
    for (int i = 0; i < 2 && is_valid; i++) {
        ds_band edge = {fold.vertical, fold.end, fold.start};
        ds_box box = fold.is_rule ? ds_band_side(edge, r->part.box, i) : sides[i].box;
        layout part = sides[i].symbols > 0 ? weigh(s, box, r->depth + 1) : (layout){0};

        is_valid = is_labels(s, r, &part, DS_BY_WHITE);
        add_layout(s, &both, part);
    }
    both.weight = is_valid ? both.weight : 0;
    propose(r, both);
    return is_valid;
}

/* The band nearest to a place, if it is near; white paper goes before a rule. */
static const ds_band *band_at(const ds_ink_map *map, const ds_bands *bands, int place)
{
    const ds_band *best = NULL;
    double least = 6 * map->mm;

    for (int i = 0; i < bands->count; i++) {
        const ds_band *band = &bands->items[i];
        double distance = ds_max(0, ds_max(band->start - place, place - band->end)) +
                          (band->is_rule ? map->mm : 0);

        if (distance < least) {
            least = distance;
            best = band;
        }
    }
    return best;
}

/* Halves of the page or of its ink, or else thirds. Quarters are halves of halves. Many labels have
 * two codes, one under the other, so the first fold that is sound stands, and those that pass
 * beside the codes come first. */
static void propose_folds(search *s, region *r)
{
    bool beside = !r->part.code || !r->part.code->view.vertical;
    ds_bands bands[2] = {bands_of(s, r->part.box, false), bands_of(s, r->part.box, true)};
    bool found = false;

    for (int i = 0; i < 8 && !found; i++) {
        bool vertical = i % 2 ? !beside : beside;
        ds_box ink = ds_box_along(r->part.box, vertical);
        int length = ds_box_along(ds_bitmap_box(&s->map->ink), vertical).bottom;
        const int places[] = {length / 2, (ink.top + ink.bottom) / 2, length / 3, 2 * length / 3};
        const ds_band *fold = band_at(s->map, &bands[vertical], places[i / 2]);

        if (fold)
            found = propose_fold(s, r, *fold, i / 2 == 0);
    }
    free(bands[0].items);
    free(bands[1].items);
}

static void propose_quarters(search *s, region *r, bool in_rows, bool in_columns)
{
    ds_box page = ds_bitmap_box(&s->map->ink);
    ds_bands bands[2] = {bands_of(s, page, false), bands_of(s, page, true)};
    const ds_band *across = in_rows ? band_at(s->map, &bands[0], page.bottom / 2) : NULL;
    const ds_band *down = in_columns ? band_at(s->map, &bands[1], page.right / 2) : NULL;
    ds_part parts[4];
    int count = 0;
    layout l = {0};

    for (int i = 0; i < 4; i++) {
        ds_box box = across ? ds_band_side(*across, page, i / 2) : page;

        if ((i / 2 && !across) || (i % 2 && !down))
            continue;
        parts[count] = ds_map_part(s->map, down ? ds_band_side(*down, box, i % 2) : box);
        count += !ds_box_empty(parts[count].box);
    }
    for (int i = 0; i < count; i++)
        add_label(s, &l, parts[i].box);
    l.weight = ds_parts_are_all_labels(s->map, parts, count) ? l.weight : 0;
    propose(r, l);
    free(bands[0].items);
    free(bands[1].items);
}

static bool is_text_beside(const search *s, ds_box box, ds_part *rest)
{
    ds_part part = ds_map_part(s->map, box);

    rest->symbols += part.symbols;
    rest->letters += part.letters;
    rest->box = ds_box_around(rest->box, part.box);
    return ds_box_empty(part.box) || ds_map_long_lines(s->map, box) > 0;
}

/* A label with no frame, between two white bands. Of all that will do, this drops the least. */
static void propose_label_in_prose(search *s, region *r, bool vertical)
{
    ds_box all = ds_box_along(r->part.box, vertical);
    g_auto(ds_bands) bands = bands_of(s, r->part.box, vertical);
    g_auto(ds_bands) wide = {0};
    ds_box best = {0};

    s->out_of_memory |= !DS_APPEND(&wide, (ds_band){vertical, all.top, all.top});
    for (int i = 0; i < bands.count; i++)
        if (!bands.items[i].is_rule &&
            ds_band_width(bands.items[i]) >= NARROWEST_BAND_MM * s->map->mm)
            s->out_of_memory |= !DS_APPEND(&wide, bands.items[i]);
    s->out_of_memory |= !DS_APPEND(&wide, (ds_band){vertical, all.bottom, all.bottom});
    for (int i = 0; i < wide.count; i++) {
        for (int j = wide.count - 1; j > i; j--) {
            ds_box box =
                ds_band_side(wide.items[j], ds_band_side(wide.items[i], r->part.box, 1), 0);
            ds_part label = ds_map_part(s->map, box);
            ds_part rest = {0};

            if (label.symbols < r->part.symbols || ds_box_area(label.box) <= ds_box_area(best))
                break;
            if (ds_part_could_be_one_label(s->map, label.box) &&
                is_text_beside(s, ds_band_side(wide.items[i], r->part.box, 0), &rest) &&
                is_text_beside(s, ds_band_side(wide.items[j], r->part.box, 1), &rest) &&
                ds_part_may_be_dropped(s->map, &rest, &label, DS_BY_WHITE))
                best = label.box;
        }
    }
    if (ds_box_empty(best))
        return;

    layout l = {0};
    add_label(s, &l, best);
    for (int side = 0; side < 2; side++) {
        ds_box along = ds_box_along(best, vertical);
        ds_part beyond = ds_map_part(
            s->map, ds_band_side((ds_band){vertical, along.top, along.bottom}, r->part.box, side));

        if (ds_part_is_form(s->map, &beyond, DS_BY_WHITE))
            add_label(s, &l, beyond.box);
    }
    propose_dropping(s, r, l, DS_BY_WHITE);
}

static void propose_all(search *s, region *r)
{
    bool is_list = ds_part_is_list(s->map, &r->part);

    if (!is_list)
        propose_repeats(s, r);
    if (ds_part_could_be_one_label(s->map, ds_bitmap_box(&s->map->ink)))
        return;
    propose_frames(s, r);
    if (r->best.labels.count > 1 && r->best.labels.count >= r->part.symbols)
        return;
    for (int i = 0; i < s->guides->cut_lines.count; i++)
        propose_cut_line(s, r, s->guides->cut_lines.items[i]);
    for (int i = 0; i < s->guides->dashed_frames.count && is_whole(r); i++)
        propose_cutting_out(s, r, s->guides->dashed_frames.items[i]);
    if (is_list)
        return;
    /* Only white paper speaks for the rest, so they are for when nothing else has been found. */
    for (int vertical = 0; vertical < 2; vertical++)
        if (is_whole(r) && r->part.symbols > 0 && !r->could_be_one_label)
            propose_label_in_prose(s, r, vertical);
    if (is_whole(r) && r->part.symbols > 1)
        propose_folds(s, r);
    for (int way = 1; way <= 3; way++)
        if (r->depth == 0 && !r->could_be_one_label && r->best.grid.columns == 0 &&
            (is_whole(r) || r->best.labels.count > 1))
            propose_quarters(s, r, way & 1, way & 2);
}

static layout weigh(search *s, ds_box box, int depth)
{
    region r = {.part = ds_map_part(s->map, box), .depth = depth};

    if (ds_box_empty(r.part.box))
        return r.best;
    r.could_be_one_label = ds_part_could_be_one_label(s->map, r.part.box);
    add_label(s, &r.best, r.part.box);
    s->regions_left--;
    if (depth < MOST_DEPTH && s->regions_left > 0 && !s->out_of_memory)
        propose_all(s, &r);
    return r.best;
}

/* Framed forms, and the labels of the page as it is without them. */
static void propose_forms(search *s, region *page)
{
    g_auto(ds_boxes) forms = {0};
    g_auto(ds_ink_map) rest = {0};

    s->out_of_memory |= !ds_forms_find(s->map, s->guides, &forms);
    if (forms.count > 0)
        s->out_of_memory |= !ds_ink_map_without(s->map, &forms, &rest);
    if (forms.count > 0 && !s->out_of_memory) {
        search among_the_rest = {&rest, s->guides, MOST_REGIONS};
        layout l = weigh(&among_the_rest, ds_bitmap_box(&rest.ink), 0);
        bool is_valid = true;

        for (int i = 0; i < forms.count; i++)
            is_valid &= ds_form_stands_apart(&rest, forms.items[i], &l.labels);
        for (int i = 0; i < forms.count; i++)
            add_label(s, &l, forms.items[i]);
        s->out_of_memory |= among_the_rest.out_of_memory;
        propose(page, (layout){l.labels, is_valid ? l.weight : 0});
    }
}

/* A label that starts above the middle of another is in its row. */
static bool comes_before(ds_box a, ds_box b)
{
    bool in_one_row = a.top < (b.top + b.bottom) / 2 && b.top < (a.top + a.bottom) / 2;

    return in_one_row ? a.left < b.left : a.top < b.top;
}

/* That order is not transitive, as qsort would need. */
static void put_in_reading_order(const ds_boxes *labels)
{
    for (int i = 1; i < labels->count; i++) {
        ds_box label = labels->items[i];
        int at = i;

        for (; at > 0 && comes_before(label, labels->items[at - 1]); at--)
            labels->items[at] = labels->items[at - 1];
        labels->items[at] = label;
    }
}

bool ds_choose_labels(const ds_ink_map *map, const ds_guides *guides, const ds_boxes *earlier_cells,
                      ds_label_choice *choice)
{
    search s = {map, guides, MOST_REGIONS};
    region page = {.best = weigh(&s, ds_bitmap_box(&map->ink), 0)};
    layout as_before = {0};
    bool is_valid = true;

    for (int i = 0; i < earlier_cells->count; i++) {
        add_label(&s, &as_before, earlier_cells->items[i]);
        is_valid &=
            ds_map_part(map, earlier_cells->items[i]).symbols > 0 || map->symbols.count == 0;
    }
    as_before.weight = is_valid ? as_before.weight : 0;
    propose(&page, as_before);
    propose_forms(&s, &page);
    if (page.best.grid.columns == 0)
        put_in_reading_order(&page.best.labels);
    *choice = page.best;
    return !s.out_of_memory;
}
