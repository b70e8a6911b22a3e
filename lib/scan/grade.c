#include "scan/grade.h"

#include <math.h>
#include <stdlib.h>

#include "scan/extent.h"
#include "scan/line.h"
#include "symbol/ean.h"
#include "symbol/ean_decode.h"

/* In dots: what the noise of a grey picture may add to an exact width. */
#define GRID_TOLERANCE 0.15

/* Whether the widths, in dots, are those of this symbol at some whole grid. */
static bool fits_grid(const ds_symbol *symbol, const double *widths, ds_grade *grade)
{
    int module = ds_round((widths[0] + widths[1]) / (symbol->elements[0] + symbol->elements[1]));
    int reduction = ds_round(module * symbol->elements[0] - widths[0]);
    const int corrections[] = {0, ds_divide_nearest(module, 13)};

    for (int c = 0; c < DS_COUNT(corrections) && 2 * abs(reduction) < module; c++) {
        bool fits = true;

        for (int i = 0; fits && i < symbol->element_count; i++)
            fits = i == symbol->addon_element - 1 ||
                   fabs(symbol->elements[i] * module + (i % 2 ? reduction : -reduction) +
                        symbol->correction[i] * corrections[c] - widths[i]) < GRID_TOLERANCE;
        if (fits) {
            grade->reduction_dots = reduction;
            grade->correction_dots = corrections[c];
            return true;
        }
    }
    return false;
}

/* Scans at v, and gives the place in the line of the symbol's first bar, or -1. */
static int scan_symbol(ds_line *line, const ds_found *found, int v)
{
    const ds_view *view = &found->view;

    ds_line_scan(line, view, ds_box_at(0, v, ds_view_bounds(view).right, view->grain));
    if (found->reversed)
        ds_line_reverse(line);
    for (int i = 0; i + found->symbol.element_count < line->count; i += 2)
        if (fabs(line->edges[i] - found->edges[0]) < found->module)
            return i;
    return -1;
}

static void measure_quiet_zones(const ds_line *line, int first, const ds_found *found,
                                ds_grade *grade)
{
    int last = first + found->symbol.element_count;
    double length = ds_view_bounds(&found->view).right;
    double before = found->reversed ? length - line->edges[first] : line->edges[first];
    double after = found->reversed ? line->edges[last] : length - line->edges[last];

    grade->quiet_left_modules =
        fmin(grade->quiet_left_modules, fmin(before, line->widths[first - 1]) / found->module);
    grade->quiet_right_modules =
        fmin(grade->quiet_right_modules, fmin(after, line->widths[last]) / found->module);
}

/* Adds this line's figures to the grade; true if it is on the grid. */
static bool grade_line(ds_line *line, const ds_found *found, int v, ds_grade *grade)
{
    int count = found->symbol.element_count;
    int first = scan_symbol(line, found, v);
    double decodability = 0;
    ds_symbol read;

    if (first < 0)
        return false;

    double *widths = line->widths + first;
    if (!ds_ean_decode(widths, count + 1, &read, &decodability) ||
        strcmp(read.data, found->symbol.data) != 0)
        return false;
    grade->lines_read++;
    grade->decodability_as_drawn += decodability / DS_GRADE_LINES;
    measure_quiet_zones(line, first, found, grade);

    for (int i = 0; i < count; i++)
        widths[i] /= found->view.grain;
    bool on_grid = fits_grid(&found->symbol, widths, grade);
    if (on_grid && grade->reduction_dots > 0) {
        for (int i = 0; i < count; i++)
            widths[i] += i % 2 ? -grade->reduction_dots : grade->reduction_dots;
        ds_ean_decode(widths, count + 1, &read, &decodability);
    }
    grade->decodability += decodability / DS_GRADE_LINES;
    return on_grid;
}

static void compare_with_standard(const ds_symbol *symbol, ds_pitch pitch, ds_grade *grade)
{
    const ds_symbology_spec *spec = ds_symbol_spec(symbol);
    double module_um = ds_mm(grade->module_dots, pitch) * 1000;
    /* Under 80 %, a symbol keeps the height and overall width that it would have at 80 %. */
    double counted_um = fmax(module_um, DS_RETAIL_80_PERCENT_UM);
    int modules = spec->quiet_left + ds_symbol_modules_before(symbol, symbol->element_count) +
                  ds_symbol_quiet_right(symbol);
    double extra = modules * (counted_um / module_um - 1) / 2;
    double half_dot = 0.5 / grade->module_dots;

    grade->standard_height_mm = spec->height_um * counted_um / spec->nominal_um / 1000;
    grade->quiet_left_needed = spec->quiet_left + extra;
    grade->quiet_right_needed = ds_symbol_quiet_right(symbol) + extra;
    grade->quiet_ok = grade->quiet_left_modules + half_dot >= grade->quiet_left_needed &&
                      grade->quiet_right_modules + half_dot >= grade->quiet_right_needed;
}

bool ds_grade_symbol(const ds_found *found, ds_pitch pitch, ds_grade *grade, ds_error *err)
{
    const ds_symbol *symbol = &found->symbol;
    int grain = found->view.grain;
    ds_extent rows = {found->box.top, found->box.bottom};
    int lines_on_grid = 0;
    ds_line line;

    if (!ds_line_create(&line, &found->view, err))
        return false;
    if (symbol->addon_element) {
        ds_extent addon = ds_extent_of(found, symbol->addon_element, symbol->element_count);
        rows = (ds_extent){ds_max(rows.top, addon.top), ds_min(rows.bottom, addon.bottom)};
    }
    *grade = (ds_grade){.module_dots = found->module / grain,
                        .height_dots = ds_divide_nearest(ds_box_height(found->box), grain),
                        .quiet_left_modules = INFINITY,
                        .quiet_right_modules = INFINITY};

    /* As ISO/IEC 15416 does: ten lines over the middle 80 % of the height. */
    for (int i = 0; i < DS_GRADE_LINES; i++) {
        double share = 0.1 + 0.8 * i / (DS_GRADE_LINES - 1);
        int v = rows.top + (int)(share * (rows.bottom - rows.top - grain + 1));

        lines_on_grid += grade_line(&line, found, v, grade);
    }
    grade->on_grid = lines_on_grid > 0 && 2 * lines_on_grid > grade->lines_read;
    if (grade->lines_read == 0)
        grade->quiet_left_modules = grade->quiet_right_modules = 0;
    compare_with_standard(symbol, pitch, grade);
    ds_line_free(&line);
    return true;
}
