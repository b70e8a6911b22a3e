#include "scan/grade.h"

#include <math.h>
#include <stdlib.h>

#include "scan/extent.h"
#include "scan/line.h"
#include "symbol/decode.h"
#include "symbol/ean.h"
#include "symbol/ean_decode.h"

/* In dots: what the noise of a grey picture may add to an exact width. */
#define GRID_TOLERANCE 0.15

/* The measured width of a wide element, as the first one would be without ink spread. */
static double wide_width(const ds_symbol *symbol, const double *widths, double spread)
{
    int i = 0;

    while (i < symbol->element_count - 1 && symbol->elements[i] == 1)
        i++;
    return widths[i] + (i % 2 ? spread : -spread);
}

/* Whether the widths, in dots, are those of this symbol at some whole grid. */
static bool fits_grid(const ds_symbol *symbol, const double *widths, ds_grade *grade)
{
    bool two_widths = ds_symbol_has_two_widths(symbol);
    bool retail = ds_symbol_is_retail(symbol);
    int module = ds_round(grade->module_dots);
    int narrow_bar = 0;

    while (narrow_bar < symbol->element_count - 1 && symbol->elements[narrow_bar] > 1)
        narrow_bar += 2;

    int reduction = ds_round(module - widths[narrow_bar]);
    int wide = ds_round(wide_width(symbol, widths, -reduction));
    const int corrections[] = {0, retail ? ds_divide_nearest(module, 13) : 0};

    for (int c = 0; c < DS_COUNT(corrections) && 2 * abs(reduction) < module; c++) {
        bool fits = true;

        for (int i = 0; fits && i < symbol->element_count; i++) {
            int dots = two_widths && symbol->elements[i] > 1 ? wide : symbol->elements[i] * module;

            dots += (i % 2 ? reduction : -reduction) +
                    (retail ? symbol->correction[i] * corrections[c] : 0);
            fits = i == symbol->addon_element - 1 || fabs(dots - widths[i]) < GRID_TOLERANCE;
        }
        if (fits) {
            grade->reduction_dots = reduction;
            grade->correction_dots = corrections[c];
            return true;
        }
    }
    return false;
}

/* Whether the widths read as the symbol, and how much of their margin for error is left. */
static bool measure_decodability(const ds_found *found, const double *widths, double *decodability)
{
    const ds_symbol *symbol = &found->symbol;
    double module = found->module / found->view.grain;
    double wide = found->wide / found->view.grain;
    ds_symbol read;

    if (ds_symbol_is_retail(symbol))
        return ds_ean_decode(widths, symbol->element_count + 1, &read, decodability) &&
               strcmp(read.data, symbol->data) == 0;
    if (!ds_linear_decode(widths, symbol->element_count + 1, &read) ||
        !ds_symbol_same(&read, symbol))
        return false;

    /* Two widths are told apart one by one, and modules between like edges. */
    *decodability = 1;
    for (int i = 0; i < symbol->element_count - 1; i++) {
        const uint8_t *modules = symbol->elements + i;
        double margin =
            ds_symbol_has_two_widths(symbol)
                ? (2 * widths[i] - module - wide) / (wide - module) * (modules[0] > 1 ? 1 : -1)
                : 1 - 2 * fabs((widths[i] + widths[i + 1]) / module - modules[0] - modules[1]);

        *decodability = fmax(0, fmin(*decodability, margin));
    }
    return true;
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

    int grain = found->view.grain;

    before = fmin(before, line->widths[first - 1] * grain);
    after = fmin(after, line->widths[last] * grain);
    grade->quiet_left_modules = fmin(grade->quiet_left_modules, before / found->module);
    grade->quiet_right_modules = fmin(grade->quiet_right_modules, after / found->module);
}

/* Adds this line's figures to the grade; true if it is on the grid. */
static bool grade_line(ds_line *line, const ds_found *found, int v, ds_grade *grade)
{
    int count = found->symbol.element_count;
    int first = scan_symbol(line, found, v);
    double decodability = 0;
    if (first < 0)
        return false;

    double *widths = line->widths + first;
    for (int i = -1; i <= count; i++)
        widths[i] /= found->view.grain;
    if (!measure_decodability(found, widths, &decodability))
        return false;
    grade->lines_read++;
    grade->decodability_as_drawn += decodability / DS_GRADE_LINES;
    measure_quiet_zones(line, first, found, grade);

    bool on_grid = fits_grid(&found->symbol, widths, grade);
    if (on_grid && grade->reduction_dots > 0) {
        for (int i = 0; i < count; i++)
            widths[i] += i % 2 ? -grade->reduction_dots : grade->reduction_dots;
        measure_decodability(found, widths, &decodability);
    }
    grade->decodability += decodability / DS_GRADE_LINES;
    return on_grid;
}

static void compare_with_standard(const ds_symbol *symbol, ds_pitch pitch, ds_grade *grade)
{
    const ds_symbology_spec *spec = ds_symbol_spec(symbol);
    double module_um = ds_mm(grade->module_dots, pitch) * 1000;
    /* Under 80 %, a symbol keeps the height and overall width that it would have at 80 %. */
    double counted_um = fmax(module_um, ds_symbol_is_retail(symbol) ? DS_RETAIL_80_PERCENT_UM : 0);
    int modules = spec->quiet_left + ds_symbol_modules_before(symbol, symbol->element_count) +
                  ds_symbol_quiet_right(symbol);
    double extra =
        floor(modules * (counted_um / module_um - 1) * grade->module_dots / 2) / grade->module_dots;
    double half_dot = 0.5 / grade->module_dots;

    grade->standard_height_mm = spec->height_um / 1000.0;
    if (ds_symbol_is_retail(symbol))
        grade->standard_height_mm *= counted_um / spec->nominal_um;
    grade->quiet_left_needed = spec->quiet_left + extra;
    grade->quiet_right_needed = ds_symbol_quiet_right(symbol) + extra;
    grade->quiet_ok = grade->quiet_left_modules + half_dot >= grade->quiet_left_needed &&
                      grade->quiet_right_modules + half_dot >= grade->quiet_right_needed;
}

static void grade_modules(const ds_found *found, ds_grade *grade)
{
    const ds_lattice *lattice = &found->lattice;
    const ds_bitmap *ink = found->view.ink;
    int grain = found->view.grain;
    ds_box box = ds_found_box(found);
    int width = ds_round(lattice->x.pitch / grain) * grain;
    int height = ds_round(lattice->y.pitch / grain) * grain;
    int mixed = 0;

    for (int i = 0; i < lattice->x.count * lattice->y.count; i++) {
        int black =
            ds_bitmap_count(ink, ds_box_at(box.left + i % lattice->x.count * width,
                                           box.top + i / lattice->x.count * height, width, height));

        mixed += black > 0 && black < width * height;
    }
    /* A logo or a word may cover some. */
    grade->on_grid = width * lattice->x.count == ds_box_width(box) &&
                     height * lattice->y.count == ds_box_height(box) &&
                     (found->symbol.symbology == DS_PDF417 || width == height) &&
                     mixed <= lattice->x.count * lattice->y.count / 10;

    int quiet = 0;
    int black = ds_bitmap_count(ink, box);
    for (; quiet < 10 * found->module; quiet++) {
        ds_box around = ds_box_grown(box, quiet + 1, quiet + 1);

        if (around.left < 0 || around.top < 0 || around.right > ink->width ||
            around.bottom > ink->height || ds_bitmap_count(ink, around) > black)
            break;
    }
    grade->quiet_left_modules = grade->quiet_right_modules = quiet / found->module;
}

static bool grade_lines(const ds_found *found, ds_grade *grade, ds_error *err)
{
    const ds_symbol *symbol = &found->symbol;
    int grain = found->view.grain;
    ds_extent rows = ds_extent_of(found, 0, ds_ean_main_elements(symbol));
    int lines_on_grid = 0;
    ds_line line;

    if (!ds_line_create(&line, &found->view, err))
        return false;
    if (symbol->addon_element) {
        ds_extent addon = ds_extent_of(found, symbol->addon_element, symbol->element_count);
        rows = (ds_extent){ds_max(rows.top, addon.top), ds_min(rows.bottom, addon.bottom)};
    }

    /* As ISO/IEC 15416 does: ten lines over the middle 80 % of the height. */
    for (int i = 0; i < DS_GRADE_LINES; i++) {
        double share = 0.1 + 0.8 * i / (DS_GRADE_LINES - 1);
        int v = rows.top + (int)(share * (rows.bottom - rows.top - grain + 1));

        lines_on_grid += grade_line(&line, found, v, grade);
    }
    grade->on_grid = !found->askew && lines_on_grid > 0 && 2 * lines_on_grid > grade->lines_read;
    if (grade->lines_read == 0)
        grade->quiet_left_modules = grade->quiet_right_modules = 0;
    ds_line_free(&line);
    return true;
}

bool ds_grade_symbol(const ds_found *found, ds_pitch pitch, ds_grade *grade, ds_error *err)
{
    int grain = found->view.grain;

    *grade = (ds_grade){.module_dots = found->module / grain,
                        .height_dots = ds_divide_nearest(ds_box_height(found->box), grain),
                        .quiet_left_modules = INFINITY,
                        .quiet_right_modules = INFINITY};
    if (!ds_symbol_is_linear(&found->symbol))
        grade_modules(found, grade);
    else if (!grade_lines(found, grade, err))
        return false;
    compare_with_standard(&found->symbol, pitch, grade);
    return true;
}
