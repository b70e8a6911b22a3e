#include "scan/linear.h"

#include <math.h>
#include <stdlib.h>

#include "scan/extent.h"
#include "scan/pdf417.h"
#include "symbol/decode.h"
#include "symbol/ean.h"

/* Bars lower than this many modules are a row of something else. */
enum { LEAST_HEIGHT_MODULES = 5, MOST_FAILED_STACKS = 200 };

/* A 2-digit add-on has 14 edges. Lines are judged in stretches of so many outline pixels. */
enum { FEWEST_STEADY_EDGES = 10, STRETCH = 32 };

/* In dots, and 10 mm at 300 dpi. Edges further apart are a table's rules. */
enum { WIDEST_ELEMENT = 120 };

typedef struct {
    ds_line line;
    ds_line spare;
    ds_found found;
    ds_found_list *list;
    ds_view view;
    int v;
    int step;
    int failed_stacks;
} search;

static ds_found *find_earlier(const search *s, double u)
{
    ds_box point = ds_view_box(&s->view, ds_box_at(ds_round(u), s->v, 1, 1));

    return ds_found_at(s->list, point.left, point.top);
}

static void start_find(search *s, const double *edges, int elements)
{
    ds_found *found = &s->found;

    found->view = s->view;
    found->line = s->v;
    found->reversed = edges[elements] < edges[0];
    memcpy(found->edges, edges, (size_t)(elements + 1) * sizeof *edges);
}

/* Means of bars and of spaces, so that ink spread cancels. */
static void measure_two_widths(ds_found *found)
{
    const ds_symbol *symbol = &found->symbol;
    double sums[2][2] = {{0}};
    int counts[2][2] = {{0}};

    for (int i = 0; i < symbol->element_count; i++) {
        sums[symbol->elements[i] - 1][i % 2] += fabs(found->edges[i + 1] - found->edges[i]);
        counts[symbol->elements[i] - 1][i % 2]++;
    }
    double bar = sums[0][0] / counts[0][0];
    found->module = (bar + sums[0][1] / counts[0][1]) / 2;
    found->wide =
        (sums[1][0] + sums[1][1] - (bar - found->module) * (counts[1][0] - counts[1][1])) /
        (counts[1][0] + counts[1][1]);
}

static void measure(ds_found *found)
{
    const ds_symbol *symbol = &found->symbol;
    const double *edges = found->edges;
    int main_elements = ds_ean_main_elements(symbol);
    ds_extent extent = ds_extent_of(found, 0, main_elements);

    found->module = fabs(edges[main_elements - 1] - edges[0]) /
                    ds_symbol_modules_before(symbol, main_elements - 1);
    if (ds_symbol_has_two_widths(symbol))
        measure_two_widths(found);
    found->box = (ds_box){ds_round(fmin(edges[0], edges[symbol->element_count])), extent.top,
                          ds_round(fmax(edges[0], edges[symbol->element_count])), extent.bottom};
    found->askew = ds_extent_leans(found);
}

/* A word across a symbol, or a slant, parts it into finds that follow each other. */
static bool join_to_earlier(const search *s)
{
    const ds_found *found = &s->found;

    for (int i = s->list->count - 1; i >= 0; i--) {
        ds_found *earlier = &s->list->items[i];
        int shift = abs(earlier->box.left - found->box.left);
        ds_box between = {found->box.left, earlier->box.bottom, found->box.right, found->box.top};
        bool aligned = shift < found->module / 2;

        if (earlier->view.vertical != s->view.vertical || earlier->reversed != found->reversed ||
            shift > ds_box_width(found->box) / 8 ||
            !ds_symbol_same(&earlier->symbol, &found->symbol))
            continue;
        if (ds_box_height(between) > (aligned ? 0 : s->step) &&
            !(aligned && ds_extent_bars_show(found, between.top, between.bottom)))
            continue;
        earlier->askew |= !aligned || found->askew;
        earlier->box = ds_box_around(earlier->box, found->box);
        return true;
    }
    return false;
}

static bool record(search *s, const double *edges, ds_error *err)
{
    ds_found *found = &s->found;
    ds_found *earlier = find_earlier(s, edges[6]);

    /* The top of an EAN is read before the lines reach its add-on. */
    if (earlier && (!found->symbol.addon_element || !ds_symbol_is_retail(&earlier->symbol) ||
                    earlier->symbol.element_count >= found->symbol.element_count))
        return true;
    start_find(s, edges, found->symbol.element_count);
    measure(found);
    if (join_to_earlier(s) || ds_box_height(found->box) < LEAST_HEIGHT_MODULES * found->module)
        return true;
    if (!earlier)
        return ds_found_add(s->list, found, err);
    *earlier = *found;
    return true;
}

static bool read_stack(search *s, int first, ds_error *err)
{
    const ds_line *line = &s->line;
    int elements = ds_pdf417_row_elements(line->widths + first, line->count - first);

    if (elements == 0 || s->failed_stacks > MOST_FAILED_STACKS ||
        find_earlier(s, line->edges[first + 6]))
        return true;
    start_find(s, line->edges + first, elements);
    if (ds_pdf417_read(&s->found, elements, &s->spare))
        return ds_found_add(s->list, &s->found, err);
    s->failed_stacks++;
    return true;
}

/* The elements to pass over at `first`, because they are of a symbol that is known whole. */
static int known_elements(const search *s, int first)
{
    const ds_found *earlier =
        find_earlier(s, (s->line.edges[first] + s->line.edges[first + 1]) / 2);
    int count = 0;

    if (!earlier || earlier->view.vertical != s->view.vertical)
        return 0;
    while (first + count < s->line.count && s->line.edges[first + count] >= earlier->box.left - 2 &&
           s->line.edges[first + count] <= earlier->box.right + 2)
        count += 2;
    /* More bars may be an add-on that has now come into the line. */
    if (ds_symbol_is_retail(&earlier->symbol) && count > 0 &&
        s->line.widths[first + count - 1] < 14 * earlier->module)
        return 0;
    return count;
}

static bool read_line(search *s, ds_error *err)
{
    const ds_line *line = &s->line;

    for (int i = 0; i < line->count; i += 2) {
        int known = known_elements(s, i);

        if (known > 0) {
            i += known - 2;
        } else if (ds_linear_decode(line->widths + i, line->count - i, &s->found.symbol)) {
            int elements = s->found.symbol.element_count;

            if (!record(s, line->edges + i, err))
                return false;
            i += elements - 1;
        } else if (!read_stack(s, i, err)) {
            return false;
        }
    }
    return true;
}

/* Whether the line has a stretch, outside the known symbols, with many edges that are also there a
 * little above and below. Most lines have none, and need no closer look. */
static bool may_cross_bars(const search *s, const ds_outline *outline)
{
    const ds_bitmap *ink = &outline->ink;
    int reach = 2 * outline->scale - 1;
    int y = ds_min(s->v / outline->scale, ink->height - 1);
    const uint8_t *above = ds_bitmap_row(ink, ds_max(0, y - reach));
    const uint8_t *below = ds_bitmap_row(ink, ds_min(y + reach, ink->height - 1));
    const uint8_t *row = ds_bitmap_row(ink, y);
    int widest = WIDEST_ELEMENT * s->view.grain / outline->scale;
    int edges = 0;

    for (int x = 0, last = 0; x < ink->width && edges < FEWEST_STEADY_EDGES; x += STRETCH) {
        const uint64_t mask = ~(UINT64_MAX >> STRETCH);
        size_t at = (size_t)x / 8;
        uint64_t word = ds_word_load(row + at);
        uint64_t changed = (ds_word_load(above + at) ^ ds_word_load(below + at)) & mask;
        uint64_t turns = (word ^ word << 1) & mask;

        if (!turns) {
            edges = changed || x - last > widest ? 0 : edges;
            continue;
        }

        int count = ds_word_count(turns);
        if ((changed && ds_word_count(changed) > count) ||
            find_earlier(s, (x + STRETCH / 2.0) * outline->scale))
            edges = 0;
        else
            edges += count;
        last = x;
    }
    return edges >= FEWEST_STEADY_EDGES;
}

bool ds_find_linear(const ds_view *view, const ds_outline *outline, int step, ds_found_list *list,
                    ds_error *err)
{
    ds_box bounds = ds_view_bounds(view);
    search s = {.view = *view, .list = list, .step = step};
    bool ok = ds_line_create(&s.line, view, err) && ds_line_create(&s.spare, view, err);

    for (int i = 0; ok && outline->ink.height > 0; i++) {
        /* Uneven steps, so that the lines cannot all fall between the rows of a PDF417. */
        s.v = i * step + i % 3 * step / 4;
        if (s.v + view->grain > bounds.bottom)
            break;
        if (!may_cross_bars(&s, outline))
            continue;
        ds_line_scan(&s.line, view, ds_box_at(0, s.v, bounds.right, view->grain));
        ok = read_line(&s, err);
        ds_line_reverse(&s.line);
        ok = ok && read_line(&s, err);
    }
    ds_line_free(&s.line);
    ds_line_free(&s.spare);
    return ok;
}

bool ds_line_reads_as(ds_line *line, const ds_view *view, ds_box band, bool reversed,
                      const ds_symbol *symbol)
{
    ds_symbol read;

    ds_line_scan(line, view, band);
    if (reversed)
        ds_line_reverse(line);
    return ds_linear_decode(line->widths, line->count, &read) && ds_symbol_same(&read, symbol);
}
