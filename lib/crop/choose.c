/* A page is parted along white seams, and then each side in turn, by three principles:
 *
 * - A seam parts two labels only if each side is plainly a label.
 * - What lies beside a label is dropped only if it is plainly instructions or a slip.
 * - A form is never dropped.
 *
 * What no seam parts in this way prints as one. */
#include "crop/choose.h"

#include <math.h>
#include <stdlib.h>

#include "crop/bands.h"
#include "crop/evidence.h"
#include "crop/repeats.h"

/* These bound the time that a page takes. */
enum { MOST_SEAMS = 8, MOST_PARTS = 50 };

/* Between the widths of A4 and Letter; and the white that is left where such paper folds. */
enum { OFFICE_PAPER_MM = 213, FOLD_MM = 25 };

typedef struct {
    const ds_ink_map *map;
    const ds_boxes *cut_lines;
    ds_boxes *labels;
    bool is_quartered; /* an office page, with codes in three quarters or all four */
    int parts_left;
    bool out_of_memory;
} search;

typedef struct {
    ds_band band;
    ds_box beside[2]; /* the ink on each side, as far as the next seam */
    bool is_cut_line;
    bool is_pages_own; /* a cut line far longer than the ink, or one that halves office paper */
    bool halves_the_page;
} seam;

typedef DS_ARRAY(seam) seams;
DS_DEFINE_ARRAY_CLEANUP(seams)

static bool find_labels(search *s, const ds_part *part, bool is_cut_off);

static void add(search *s, ds_box box)
{
    s->out_of_memory |= !DS_APPEND(s->labels, box);
}

static bool is_office_paper(const ds_ink_map *map)
{
    return fabs(ds_min(map->ink.width, map->ink.height) / map->mm - OFFICE_PAPER_MM) <= 5;
}

/* The length of the cut line in a band; 0 for none. */
static int cut_line_in(const search *s, ds_box box, ds_band band)
{
    ds_box along = ds_box_along(box, band.vertical);
    ds_box white = {along.left, band.start, along.right, band.end};
    int longest = 0;

    for (int i = 0; i < s->cut_lines->count; i++) {
        ds_box line = ds_box_along(s->cut_lines->items[i], band.vertical);

        if (ds_box_width(line) > ds_box_height(line) && ds_box_overlaps(line, white))
            longest = ds_max(longest, ds_box_width(line));
    }
    return longest;
}

/* Two short labels of a quartered page are together no larger than one long one. */
static bool shares_quartered_page(const search *s, ds_box box)
{
    return s->is_quartered && ds_map_part(s->map, box).symbols < s->map->symbols.count;
}

static void list_seams(search *s, ds_box box, bool vertical, seams *list)
{
    g_auto(ds_bands) white = {0};
    int middle = (vertical ? s->map->ink.width : s->map->ink.height) / 2;

    s->out_of_memory |= !ds_bands_find_white(s->map, box, vertical, &white);
    for (int i = 0; i < white.count; i++) {
        ds_band band = white.items[i];
        ds_box near = i > 0 ? ds_band_side(white.items[i - 1], box, 1) : box;
        int cut_line = cut_line_in(s, box, band);
        seam each = {.band = band,
                     .is_cut_line = cut_line > 0,
                     .halves_the_page = band.start <= middle && middle <= band.end};

        each.is_pages_own = cut_line > 1.5 * ds_box_width(ds_box_along(box, vertical)) ||
                            (each.is_cut_line && each.halves_the_page && is_office_paper(s->map));
        near = i + 1 < white.count ? ds_band_side(white.items[i + 1], near, 0) : near;
        for (int side = 0; side < 2; side++)
            each.beside[side] = ds_bitmap_ink(&s->map->ink, ds_band_side(band, near, side));
        if (each.is_pages_own || !ds_part_has_a_labels_size(s->map, box) ||
            (each.halves_the_page && ds_band_width(band) >= FOLD_MM * s->map->mm &&
             shares_quartered_page(s, box)))
            s->out_of_memory |= !DS_APPEND(list, each);
    }
}

static int likeliest_first(const void *first, const void *second)
{
    const seam *a = first;
    const seam *b = second;

    if (a->is_cut_line != b->is_cut_line)
        return b->is_cut_line - a->is_cut_line;
    if (a->halves_the_page != b->halves_the_page)
        return b->halves_the_page - a->halves_the_page;
    return ds_band_width(b->band) - ds_band_width(a->band);
}

/* Farther than the rows of a label lie from each other. */
static bool is_apart(const seam *at, const ds_part *label)
{
    return at->is_pages_own || 2 * ds_band_width(at->band) >= ds_box_shorter(label->box);
}

/* Whether the labels from `first` on end at the seam: by a line, by their own shape, or because
 * each has its half or quarter of the page. */
static bool end_at(const search *s, int first, const seam *at, ds_box beyond)
{
    for (int i = first; i < s->labels->count && !at->is_pages_own; i++) {
        ds_part label = ds_map_part(s->map, s->labels->items[i]);
        bool has_its_place = at->halves_the_page && (s->is_quartered || is_apart(at, &label));

        if (!has_its_place && !ds_part_is_upright(s->map, &label) &&
            (!(at->is_cut_line || ds_part_is_framed(s->map, &label)) ||
             ds_part_may_go_on(&label, beyond, at->band.vertical)))
            return false;
    }
    return true;
}

/* Instructions beyond a cut line, or the carrier's receipt, which may repeat the label's code. A
 * sample without symbols is told from them by having fewer words. */
static bool is_cut_off_prose(const ds_ink_map *map, const seam *at, const ds_part *rest,
                             const ds_part *label)
{
    if (!at->is_cut_line || !ds_part_is_prose(map, rest) || ds_part_has_form(map, rest))
        return false;
    if (rest->symbols == 0)
        return label->symbols > 0 || rest->letters > label->letters;
    return label->code &&
           (!rest->code || ds_symbol_same(&rest->code->symbol, &label->code->symbol)) &&
           rest->letters > label->letters && !ds_part_has_a_labels_size(map, rest->box);
}

/* A strip of ink beside a narrow seam may belong to either label. */
static bool part_two_labels(search *s, const seam *at, const ds_part sides[2])
{
    for (int side = 0; side < 2; side++)
        if (sides[side].symbols == 0 || is_cut_off_prose(s->map, at, &sides[side], &sides[!side]) ||
            !(at->is_cut_line || at->halves_the_page || is_apart(at, &sides[side]) ||
              !ds_part_is_strip(at->beside[side])))
            return false;
    for (int side = 0; side < 2; side++) {
        int first = s->labels->count;

        if (!find_labels(s, &sides[side], at->is_cut_line) ||
            !end_at(s, first, at, sides[!side].box))
            return false;
    }
    return true;
}

/* What the labels from `first` on show about the ink beside them. */
typedef struct {
    bool are_complete; /* so it is not their address */
    bool are_fenced;   /* by a frame or a cut line */
    bool may_go_on;    /* into it */
} neighbours;

static neighbours neighbours_of(const search *s, int first, const seam *at, int side, ds_box rest)
{
    neighbours n = {.are_fenced = true};

    for (int i = first; i < s->labels->count; i++) {
        ds_part label = ds_map_part(s->map, s->labels->items[i]);
        bool is_fenced = at->is_cut_line || ds_part_is_framed(s->map, &label);
        /* Without a fence, the label's own lines may lie between it and the prose. */
        ds_box beside = is_fenced ? rest : at->beside[side];

        n.are_complete |= ds_part_is_complete(&label);
        n.are_fenced &= is_fenced;
        n.may_go_on |=
            !is_apart(at, &label) && ds_part_may_go_on(&label, beside, at->band.vertical);
    }
    return n;
}

/* Whether short lines lie between the seam and the prose on that side of it. */
static bool begins_with_address(const ds_ink_map *map, const seam *at, ds_box rest, int side)
{
    int depth = ds_map_dots(map, FOLD_MM);
    ds_band edge = {at->band.vertical, at->band.end + depth, at->band.start - depth};
    ds_part near =
        ds_map_part(map, ds_box_around(at->beside[side], ds_band_side(edge, rest, !side)));

    return !ds_part_is_notes(map, &near);
}

/* Takes the labels on one side of a seam, and drops the rest or prints it by itself. */
static bool part_from_the_rest(search *s, const seam *at, const ds_part sides[2], int side)
{
    const ds_ink_map *map = s->map;
    const ds_part *rest = &sides[!side];
    int first = s->labels->count;

    if (!find_labels(s, &sides[side], at->is_cut_line))
        return false;
    if (is_cut_off_prose(map, at, rest, &sides[side]))
        return true;

    neighbours n = neighbours_of(s, first, at, !side, rest->box);
    bool is_form = ds_part_has_form(map, rest);
    bool may_drop = !is_form && rest->symbols == 0;
    bool is_prose = may_drop && ds_part_is_prose(map, rest);
    bool has_its_half =
        at->halves_the_page && is_office_paper(map) && ds_band_width(at->band) >= FOLD_MM * map->mm;

    if (sides[side].symbols == 0 || (n.may_go_on && !(is_prose && has_its_half)))
        return false;
    if (is_prose && n.are_complete)
        return n.are_fenced || !begins_with_address(map, at, rest->box, !side);
    if (is_prose)
        return ds_map_long_lines(map, at->beside[!side]) > 0;
    if (!n.are_complete)
        return false;
    if (n.are_fenced && may_drop && ds_part_is_notes(map, rest))
        return true;

    bool stands_alone = at->is_cut_line || (is_form && end_at(s, first, at, rest->box) &&
                                            !ds_part_has_tracking_code(map, rest));
    add(s, rest->box);
    return stands_alone;
}

static bool part_at_a_seam(search *s, ds_box box)
{
    g_auto(seams) list = {0};
    int before = s->labels->count;

    if (s->cut_lines->count == 0 && ds_part_has_a_labels_size(s->map, box) &&
        !shares_quartered_page(s, box))
        return false;
    list_seams(s, box, false, &list);
    list_seams(s, box, true, &list);
    if (list.count > 1)
        qsort(list.items, (size_t)list.count, sizeof *list.items, likeliest_first);
    for (const seam *at = list.items; at < list.items + ds_min(list.count, MOST_SEAMS); at++) {
        const ds_part sides[2] = {ds_map_part(s->map, ds_band_side(at->band, box, 0)),
                                  ds_map_part(s->map, ds_band_side(at->band, box, 1))};

        for (int way = 0; way < 3; way++) {
            if (way == 0 ? part_two_labels(s, at, sides)
                         : part_from_the_rest(s, at, sides, way - 1))
                return true;
            s->labels->count = before;
        }
    }
    return false;
}

/* Adds the labels in a part; false unless they are plainly labels. A sample without symbols is
 * known only by its cut line. */
static bool find_labels(search *s, const ds_part *part, bool is_cut_off)
{
    const ds_ink_map *map = s->map;
    bool is_sample = is_cut_off && map->symbols.count == 0;

    if (!(part->symbols > 0 || is_sample) ||
        ds_box_shorter(part->box) < DS_NARROWEST_LABEL_MM * map->mm || s->parts_left-- <= 0)
        return false;
    if (part_at_a_seam(s, part->box))
        return true;
    add(s, part->box);
    return ds_part_is_addressed(map, part) && (is_sample || ds_part_has_tracking_code(map, part));
}

static bool is_quartered(const ds_ink_map *map)
{
    int width = map->ink.width / 2;
    int height = map->ink.height / 2;
    int codes = 0;

    for (int i = 0; i < 4; i++)
        codes +=
            ds_map_part(map, ds_box_at(i % 2 * width, i / 2 * height, width, height)).symbols > 0;
    return codes >= 3 && is_office_paper(map);
}

/* Dashes that part nothing may be a receipt's or a label's own, and the words by them its total.
 * They print, unless what is plainly a label is narrower than they are long. */
static ds_box with_own_dashes(const search *s, ds_box ink)
{
    const ds_ink_map *map = s->map;
    ds_part all = ds_map_part(map, ink);

    for (int i = 0; i < s->cut_lines->count && ds_part_stands_alone(map, &all); i++) {
        ds_box line = s->cut_lines->items[i];
        bool vertical = all.code && all.code->view.vertical;

        if (ds_box_longer(line) > DS_SAME_WIDTH * ds_box_width(ds_box_along(ink, vertical)))
            return ink;
    }
    for (int i = 0; i < map->marks.count; i++)
        if (map->marks.items[i].decoration == DS_CUT_LINE)
            ink = ds_box_around(ink, map->marks.items[i].box);
    return ink;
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

bool ds_choose_labels(const ds_ink_map *map, const ds_boxes *cut_lines, ds_boxes *labels,
                      ds_label_grid *grid)
{
    search s = {map, cut_lines, labels, is_quartered(map), MOST_PARTS};
    ds_box ink = ds_bitmap_ink(&map->ink, ds_bitmap_box(&map->ink));
    g_auto(ds_boxes) cells = {0};

    s.out_of_memory =
        !ds_repeats_find(map, ink, grid, &cells) || (cells.count == 0 && !DS_APPEND(&cells, ink));
    for (const ds_box *cell = cells.items; cell < cells.items + cells.count; cell++)
        if (!part_at_a_seam(&s, *cell))
            add(&s, cells.count > 1 ? *cell : with_own_dashes(&s, *cell));
    if (labels->count != cells.count || grid->columns == 0) {
        grid->columns = grid->rows = 0;
        put_in_reading_order(labels);
    }
    return !s.out_of_memory;
}
