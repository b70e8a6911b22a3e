/* Each direction is solved by itself. What repeats is the symbols, or blocks of text where there
 * are none; those that overlap in a direction make a line, and a cell has one or a few lines. */
#include "crop/repeats.h"

#include <math.h>
#include <stdlib.h>

#include "base/cleanup.h"
#include "crop/bands.h"
#include "crop/evidence.h"
#include "image/screen.h"

#define EVEN_MM 1.2
#define BETWEEN_BLOCKS_MM 3.5
#define ALIKE_SHARE 0.7

enum { MOST_LINES_A_CELL = 6, MOST_LINES = 200, TALLEST_TITLE_MM = 12 };

typedef struct {
    int start, end;
} range;

typedef struct {
    const ds_ink_map *map;
    bool vertical; /* the cuts are */
    range ink, marks;
    range lines[MOST_LINES];
    int line_count;
    ds_bands bands;
} direction;

/* Cell i runs from the start of cut i to the end of the next. Neighbours share a rule. */
typedef struct {
    range at[DS_MOST_CUTS];
    int cells;
    double pitch;
} cuts;

static range across(ds_box box, bool vertical)
{
    box = ds_box_along(box, vertical);
    return (range){box.top, box.bottom};
}

static void list_lines(direction *d, const uint8_t *taken, int least_gap)
{
    for (int v = d->ink.start; v < d->ink.end; v++) {
        if (!taken[v])
            continue;
        if (d->line_count == 0 || v - d->lines[d->line_count - 1].end > least_gap) {
            if (d->line_count == MOST_LINES)
                return;
            d->lines[d->line_count++].start = v;
        }
        d->lines[d->line_count - 1].end = v + 1;
    }
}

static void take(uint8_t *taken, ds_box within, ds_box box, bool vertical)
{
    range r = across(ds_box_common(box, within), vertical);

    if (ds_box_holds_middle(within, box))
        memset(taken + r.start, 1, (size_t)(r.end - r.start));
}

static bool survey(direction *d, const ds_ink_map *map, ds_box box, bool vertical)
{
    bool by_symbols = map->symbols.count > 0;
    uint8_t *taken = calloc((size_t)across(box, vertical).end + 1, 1);

    *d = (direction){map, vertical, across(box, vertical),
                     across(ds_map_marks_box(map, box), vertical)};
    if (!taken)
        return false;
    for (int i = 0; i < map->symbols.count; i++)
        take(taken, box, map->symbols.items[i].box, vertical);
    for (int i = 0; !by_symbols && i < map->marks.count; i++)
        if (ds_mark_matters(&map->marks.items[i]))
            take(taken, box, map->marks.items[i].box, vertical);
    list_lines(d, taken, by_symbols ? 0 : ds_map_dots(map, BETWEEN_BLOCKS_MM));
    free(taken);
    return ds_bands_find(map, box, vertical, &d->bands);
}

/* Data of any length may be set from its start (0), about its middle (0.5) or to its end (1). */
static double place_of(const direction *d, int line, double anchor)
{
    return d->lines[line].start + anchor * (d->lines[line].end - d->lines[line].start);
}

/* The pitch, or 0 if the cells are not evenly spaced. Whole rows may be empty. */
static double even_pitch(const direction *d, int each, double anchor)
{
    double pitch = INFINITY;

    for (int i = each; i < d->line_count; i += each)
        pitch = fmin(pitch, place_of(d, i, anchor) - place_of(d, i - each, anchor));
    for (int i = each; i < d->line_count; i += each) {
        double step = place_of(d, i, anchor) - place_of(d, i - each, anchor);

        if (fabs(remainder(step, pitch)) > EVEN_MM * d->map->mm + 0.01 * step)
            return 0;
    }
    return pitch;
}

/* The widest white band that reaches into `gutter`, or else the rule nearest to its middle. */
static bool choose_cut(const direction *d, range limits, range gutter, range *cut)
{
    int slack = ds_map_dots(d->map, EVEN_MM);
    double best = -INFINITY;

    for (int i = 0; i < d->bands.count; i++) {
        ds_band band = d->bands.items[i];
        int middle = (band.start + band.end) / 2;
        int common = ds_min(band.end, gutter.end) - ds_max(band.start, gutter.start);
        double worth =
            band.is_rule ? -slack - abs(middle - (gutter.start + gutter.end) / 2) : common;

        if (common <= -slack || band.start < limits.start || band.end > limits.end || worth <= best)
            continue;
        best = worth;
        *cut = band.is_rule ? (range){band.start, band.end} : (range){middle, middle};
    }
    return best > -INFINITY;
}

/* The end of the ink; or in a table with empty cells, the rule beyond the marks that is nearest to
 * where the cell should end. */
static range outer_cut(const direction *d, bool last, int expected)
{
    int end = last ? d->ink.end : d->ink.start;
    range cut = {end, end};

    for (int i = 0; i < d->bands.count; i++) {
        ds_band band = d->bands.items[i];

        if (band.is_rule && (last ? band.start >= d->marks.end : band.end <= d->marks.start) &&
            abs(band.start - expected) < abs(cut.start - expected))
            cut = (range){band.start, band.end};
    }
    return cut;
}

/* The first cell shows how far a label reaches before its lines, and the last how far after. */
static bool place_cuts(const direction *d, int each, double anchor, cuts *c)
{
    double before = place_of(d, 0, anchor) - d->marks.start;
    double after = d->marks.end - place_of(d, d->line_count - each, anchor);

    c->cells = d->line_count / each;
    c->pitch = even_pitch(d, each, anchor);
    if (c->cells < 2 || c->pitch == 0)
        return false;
    for (int i = 1; i < c->cells; i++) {
        range limits = {d->lines[i * each - 1].end, d->lines[i * each].start};
        range gutter = {ds_round(place_of(d, (i - 1) * each, anchor) + after),
                        ds_round(place_of(d, i * each, anchor) - before)};

        if (gutter.end - gutter.start < -2 * EVEN_MM * d->map->mm ||
            !choose_cut(d, limits, gutter, &c->at[i]))
            return false;
    }
    c->at[0] = outer_cut(d, false, c->at[1].start - ds_round(c->pitch));
    c->at[c->cells] = outer_cut(d, true, c->at[c->cells - 1].start + ds_round(c->pitch));
    return true;
}

static bool find_cuts(const direction *d, int each, cuts *c)
{
    if (d->line_count % each != 0 || d->line_count / each >= DS_MOST_CUTS)
        return false;
    for (int half = 0; half <= 2; half++)
        if (place_cuts(d, each, half / 2.0, c))
            return true;
    return false;
}

/* What the symbols of a cell are, and how tall. */
typedef struct {
    ds_part part;
    ds_box marks;
    unsigned kinds;
    int heights;
} cell_summary;

static cell_summary summarise(const ds_ink_map *map, ds_box cell)
{
    cell_summary l = {ds_map_part(map, cell), ds_map_marks_box(map, cell)};

    for (int i = 0; i < map->symbols.count; i++) {
        const ds_found *found = map->symbols.items[i].found;
        ds_shape shape = ds_symbol_spec(&found->symbol)->shape;
        bool is_linear = ds_symbol_is_linear(&found->symbol);

        if (!ds_box_holds_middle(cell, map->symbols.items[i].box))
            continue;
        l.kinds += 1U << (is_linear                  ? 6 * ds_found_turns(found)
                          : shape == DS_SHAPE_MATRIX ? 24
                                                     : 28);
        l.heights += is_linear ? ds_box_height(found->box) : 0;
    }
    return l;
}

static bool is_near(double a, double b, double share)
{
    return fabs(a - b) <= share * fmax(a, b);
}

static bool are_alike(const cell_summary *a, const cell_summary *b)
{
    double size_share = a->part.symbols > 0 ? 0.35 : 0.6;

    return a->kinds == b->kinds && is_near(a->heights, b->heights, 0.1) &&
           is_near(ds_box_width(a->marks), ds_box_width(b->marks), size_share) &&
           is_near(ds_box_height(a->marks), ds_box_height(b->marks), size_share) &&
           is_near(a->part.letters + 15, b->part.letters + 15, 0.6);
}

/* With no symbols to go by, a table of text is told from labels by the stock's size. */
static bool has_the_stocks_pitch(const ds_ink_map *map, const cuts *columns, const cuts *rows)
{
    const ds_stock *stock = map->stock;

    return columns->cells > 1 && rows->cells > 1 &&
           is_near(fmax(columns->pitch, rows->pitch), ds_max(stock->paper_dots, stock->length_dots),
                   0.25) &&
           is_near(fmin(columns->pitch, rows->pitch), ds_min(stock->paper_dots, stock->length_dots),
                   0.25);
}

typedef DS_ARRAY(cell_summary) cell_summaries;
DS_DEFINE_ARRAY_CLEANUP(cell_summaries)

static bool summarise_cells(const ds_ink_map *map, const cuts *columns, const cuts *rows,
                            cell_summaries *used)
{
    for (int j = 0; j < rows->cells; j++) {
        for (int i = 0; i < columns->cells; i++) {
            cell_summary l = summarise(map, (ds_box){columns->at[i].start, rows->at[j].start,
                                                     columns->at[i + 1].end, rows->at[j + 1].end});

            if (!ds_box_empty(l.marks) && !DS_APPEND(used, l))
                return false;
        }
    }
    return true;
}

/* Like codes in one column may be the rows of one label or of a list. They are labels if each has
 * an address, if there are too many for one label, or if the stock is for small labels. */
static bool are_rows_of_one(const ds_ink_map *map, const ds_part *cell, ds_box all,
                            const cuts *columns, const cuts *rows)
{
    const ds_box stock = {0, 0, map->stock->width_dots, map->stock->length_dots};
    const double widest = DS_WIDEST_LABEL_MM * map->mm;
    bool ladder = cell->code ? cell->code->view.vertical : rows->cells == 1;

    if (ds_part_is_strip(cell->box) && ds_box_longer(cell->box) > widest)
        return ds_box_empty(stock) || !ds_part_is_strip(stock);
    if ((ladder ? rows : columns)->cells > 1)
        return false;
    if (ds_part_is_addressed(map, cell))
        return !ds_part_has_tracking_code(map, cell) && !ds_part_has_a_labels_size(map, cell->box);
    if ((ladder ? columns : rows)->cells > 2 &&
        ds_box_height(ds_box_along(all, ladder)) > DS_LONGEST_LABEL_MM * map->mm)
        return false;
    return !ds_stock_is_small(map) || ds_part_scale(map, cell->box) < DS_FITTING_SCALE ||
           ds_part_scale(map, all) >= DS_FITTING_SCALE;
}

/* A symbol that did not read may spoil a few cells of many. */
static bool are_labels(const ds_ink_map *map, ds_box box, const cuts *columns, const cuts *rows,
                       const cell_summaries *used)
{
    const cell_summary *model = NULL;
    int most = 0;

    for (int i = 0; i < ds_min(used->count, 4); i++) {
        int alike = 0;

        for (int j = 0; j < used->count; j++)
            alike += are_alike(&used->items[i], &used->items[j]);
        if (alike > most) {
            most = alike;
            model = &used->items[i];
        }
    }
    if (most < 2 || most < ALIKE_SHARE * used->count)
        return false;
    if (map->symbols.count == 0)
        return has_the_stocks_pitch(map, columns, rows) && !ds_part_is_prose(map, &model->part);

    return model->part.symbols > 0 && !are_rows_of_one(map, &model->part, box, columns, rows);
}

static void keep_cuts(const cuts *c, int *pixels)
{
    for (int i = 0; i <= c->cells; i++)
        pixels[i] = DS_GRAIN * (c->at[i].start + c->at[i].end) / 2;
    pixels[0] = DS_GRAIN * c->at[0].start;
    pixels[c->cells] = DS_GRAIN * c->at[c->cells].end;
}

static bool try_grid(const ds_ink_map *map, ds_box box, const cuts *columns, const cuts *rows,
                     ds_label_grid *grid, ds_boxes *cells)
{
    g_auto(cell_summaries) used = {0};
    bool ok = summarise_cells(map, columns, rows, &used);

    if (ok && used.count > cells->count && are_labels(map, box, columns, rows, &used)) {
        *grid = (ds_label_grid){columns->cells, rows->cells};
        keep_cuts(columns, grid->x);
        keep_cuts(rows, grid->y);
        cells->count = 0;
        for (int i = 0; ok && i < used.count; i++)
            ok = DS_APPEND(cells, used.items[i].part.box);
    }
    return ok;
}

/* The ways to cut one direction, the last of which is not to. */
static int list_ways(const direction *d, cuts ways[MOST_LINES_A_CELL + 1])
{
    int count = 0;

    for (int each = 1; each <= MOST_LINES_A_CELL && each < d->line_count; each++)
        count += find_cuts(d, each, &ways[count]);
    ways[count] = (cuts){{{d->ink.start, d->ink.start}, {d->ink.end, d->ink.end}}, 1};
    return count + 1;
}

/* The only row that is used of a ruled table ends at its own rules. */
static cuts within_rules(const direction *d, const cuts *c, const cuts *other)
{
    bool is_ruled = other->at[1].end > other->at[1].start;

    if (c->cells > 1 || !is_ruled)
        return *c;
    return (cuts){{outer_cut(d, false, d->marks.start), outer_cut(d, true, d->marks.end)}, 1};
}

static bool find_grid(const ds_ink_map *map, ds_box box, ds_label_grid *grid, ds_boxes *cells)
{
    direction d[2] = {{0}};
    cuts rows[MOST_LINES_A_CELL + 1] = {0};
    cuts columns[MOST_LINES_A_CELL + 1] = {0};
    bool ok = survey(&d[0], map, box, false) && survey(&d[1], map, box, true);
    int row_ways = ok ? list_ways(&d[0], rows) : 0;
    int column_ways = ok ? list_ways(&d[1], columns) : 0;

    grid->columns = grid->rows = 0;
    for (int j = 0; j < row_ways; j++) {
        for (int i = 0; ok && i < column_ways; i++) {
            cuts x = within_rules(&d[1], &columns[i], &rows[j]);
            cuts y = within_rules(&d[0], &rows[j], &columns[i]);

            if (x.cells * y.cells > ds_max(1, cells->count))
                ok = try_grid(map, box, &x, &y, grid, cells);
        }
    }
    free(d[0].bands.items);
    free(d[1].bands.items);
    return ok;
}

/* The box without its first or last line, if that is no more than a title or a page number. */
static ds_box without_title(const ds_ink_map *map, ds_box box, const ds_bands *white, int side)
{
    ds_band band = white->items[side ? white->count - 1 : 0];
    ds_part title = ds_map_part(map, ds_band_side(band, box, side));

    if (title.symbols > 0 || ds_box_height(title.box) > TALLEST_TITLE_MM * map->mm)
        return box;
    return ds_band_side(band, box, !side);
}

bool ds_repeats_find(const ds_ink_map *map, ds_box box, ds_label_grid *grid, ds_boxes *cells)
{
    g_auto(ds_bands) white = {0};
    bool ok = find_grid(map, box, grid, cells);

    if (!ok || map->symbols.count < DS_FEWEST_CELLS_OF_A_SHEET ||
        cells->count >= map->symbols.count)
        return ok;
    ok = ds_bands_find_white(map, box, false, &white);
    for (int ends = 1; ok && ends <= 3 && white.count > 0; ends++) {
        g_auto(ds_boxes) more = {0};
        ds_label_grid finer;
        ds_box inner = ds_box_common(ends & 1 ? without_title(map, box, &white, 0) : box,
                                     ends & 2 ? without_title(map, box, &white, 1) : box);

        ok = find_grid(map, ds_bitmap_ink(&map->ink, inner), &finer, &more);
        if (more.count >= DS_FEWEST_CELLS_OF_A_SHEET && more.count > cells->count) {
            ds_boxes_swap(cells, &more);
            *grid = finer;
        }
    }
    return ok;
}

bool ds_repeats_count(const ds_ink_map *map, ds_box box, int *columns, int *rows)
{
    direction d[2] = {{0}};
    bool ok = survey(&d[0], map, box, false) && survey(&d[1], map, box, true);

    *rows = d[0].line_count;
    *columns = d[1].line_count;
    free(d[0].bands.items);
    free(d[1].bands.items);
    return ok;
}
