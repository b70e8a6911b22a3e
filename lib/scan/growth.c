#include "scan/growth.h"

#include "symbol/decode.h"
#include "symbol/test_pattern.h"

/* Half the difference between how far bars and spaces are over their widths, in modules. The
 * module is measured on the same line, so neither the scan's resolution nor its skew matters. */
static double measure_spread(const ds_symbol *symbol, const double *widths)
{
    int count = symbol->element_count - 1;
    double total = 0;
    double excess = 0;

    for (int i = 0; i < count; i++)
        total += widths[i];

    double module = total / ds_symbol_modules_before(symbol, count);
    for (int i = 0; i < count; i++)
        excess += (widths[i] / module - symbol->elements[i]) * (i % 2 ? -1 : 1);
    return excess / count;
}

static void add_lines(const ds_found *found, ds_test_pattern pattern, ds_line *line,
                      ds_growth *growth)
{
    int thickness = 2 * found->view.grain;
    int module_dots = ds_test_pattern_module_dots(pattern.pitch);
    ds_box box = ds_box_grown(found->box, ds_round(3 * found->module), 0);
    ds_symbol read;

    for (int v = box.top; v + thickness <= box.bottom; v += thickness) {
        ds_line_scan(line, &found->view, (ds_box){box.left, v, box.right, v + thickness});
        if (found->reversed)
            ds_line_reverse(line);
        if (!ds_linear_decode(line->widths, line->count, &read) ||
            !ds_symbol_same(&read, &found->symbol))
            continue;
        growth->lines[pattern.ladder]++;
        growth->mm[pattern.ladder] +=
            ds_mm(measure_spread(&read, line->widths) * module_dots + pattern.reduction_dots,
                  pattern.pitch);
    }
}

bool ds_growth_measure(const ds_found_list *found, ds_growth *growth, ds_error *err)
{
    *growth = (ds_growth){{0}};
    for (int i = 0; i < found->count; i++) {
        const ds_found *f = &found->items[i];
        ds_test_pattern pattern;
        ds_line line;

        if (!ds_test_pattern_decode(&f->symbol, &pattern))
            continue;
        if (!ds_line_create(&line, &f->view, err))
            return false;
        add_lines(f, pattern, &line, growth);
        ds_line_free(&line);
    }
    for (int i = 0; i < 2; i++)
        growth->mm[i] /= ds_max(1, growth->lines[i]);
    return true;
}
