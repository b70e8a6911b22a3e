#include "scan/lattice.h"

#include <math.h>

enum { LINES_TO_REFINE = 16 };

/* How much of a module's difference from its neighbours is added back, against blur. */
#define SHARPENING 0.35

ds_lattice ds_lattice_over(ds_box box, int columns, int rows)
{
    return (ds_lattice){{box.left, (double)ds_box_width(box) / columns, columns},
                        {box.top, (double)ds_box_height(box) / rows, rows}};
}

ds_box ds_lattice_box(const ds_lattice *lattice)
{
    return (ds_box){ds_round(lattice->x.start), ds_round(lattice->y.start),
                    ds_round(ds_axis_at(&lattice->x, lattice->x.count)),
                    ds_round(ds_axis_at(&lattice->y, lattice->y.count))};
}

ds_lattice ds_lattice_grown(ds_lattice lattice, int modules)
{
    lattice.x.start -= modules * lattice.x.pitch;
    lattice.y.start -= modules * lattice.y.pitch;
    lattice.x.count += 2 * modules;
    lattice.y.count += 2 * modules;
    return lattice;
}

/* A least-squares line through the edges along `axis`, on lines through modules of `across`. */
static void refine_axis(ds_axis *axis, const ds_axis *across, const ds_view *view, ds_line *line)
{
    double n = 0, sum_k = 0, sum_kk = 0, sum_e = 0, sum_ke = 0;
    int from = (int)floor(ds_axis_at(axis, -1));
    int to = (int)ceil(ds_axis_at(axis, axis->count + 1));

    for (int i = 0; i < across->count; i += 1 + across->count / LINES_TO_REFINE) {
        int v = ds_round(ds_axis_at(across, i + 0.5) - view->grain / 2.0);

        ds_line_scan(line, view, (ds_box){from, v, to, v + view->grain});
        for (int j = 0; j < line->count; j++) {
            double edge = line->edges[j];
            double k = round((edge - axis->start) / axis->pitch);

            if (k < 0 || k > axis->count)
                continue;
            n += 1;
            sum_k += k;
            sum_kk += k * k;
            sum_e += edge;
            sum_ke += k * edge;
        }
    }

    double variance = n * sum_kk - sum_k * sum_k;
    double pitch = variance > 0 ? (n * sum_ke - sum_k * sum_e) / variance : 0;
    if (fabs(pitch - axis->pitch) < axis->pitch / 4) {
        axis->pitch = pitch;
        axis->start = (sum_e - pitch * sum_k) / n;
    }
}

void ds_lattice_refine(ds_lattice *lattice, const ds_view *view, ds_line *line)
{
    refine_axis(&lattice->x, &lattice->y, &(ds_view){view->ink, view->grain, false}, line);
    refine_axis(&lattice->y, &lattice->x, &(ds_view){view->ink, view->grain, true}, line);
}

double ds_lattice_shade(const ds_lattice *lattice, const ds_view *view, int column, int row)
{
    int grain = view->grain;
    int width = grain * ds_max(1, (int)(lattice->x.pitch / 2 / grain));
    int height = grain * ds_max(1, (int)(lattice->y.pitch / 2 / grain));
    ds_box middle =
        ds_box_at(ds_round(ds_axis_at(&lattice->x, column + 0.5) - width / 2.0),
                  ds_round(ds_axis_at(&lattice->y, row + 0.5) - height / 2.0), width, height);

    return (double)ds_bitmap_count(view->ink, middle) / (width * height);
}

/* Half way between the means of the dark and the light modules. */
static double find_threshold(const uint8_t *shades, int count)
{
    double threshold = 0;

    for (int i = 0; i < count; i++)
        threshold += (double)shades[i] / count;
    for (int pass = 0; pass < 3; pass++) {
        int sums[2] = {0};
        int counts[2] = {0};

        for (int i = 0; i < count; i++) {
            sums[shades[i] > threshold] += shades[i];
            counts[shades[i] > threshold]++;
        }
        if (counts[0] > 0 && counts[1] > 0)
            threshold = ((double)sums[0] / counts[0] + (double)sums[1] / counts[1]) / 2;
    }
    return threshold;
}

static double sharpened(const uint8_t *shades, const ds_lattice *lattice, int column, int row)
{
    int columns = lattice->x.count;
    const uint8_t *at = shades + row * columns + column;
    double beside = ((column > 0 ? at[-1] : 0) + (column + 1 < columns ? at[1] : 0)) / 2.0;
    double over =
        ((row > 0 ? at[-columns] : 0) + (row + 1 < lattice->y.count ? at[columns] : 0)) / 2.0;
    /* Blur comes from the nearer neighbours. */
    double weight =
        pow(lattice->y.pitch, 4) / (pow(lattice->x.pitch, 4) + pow(lattice->y.pitch, 4));

    return *at + SHARPENING * (*at - weight * beside - (1 - weight) * over);
}

bool ds_lattice_sample(const ds_lattice *lattice, const ds_view *view, int turns,
                       ds_symbology symbology, ds_symbol *symbol)
{
    int columns = lattice->x.count;
    int rows = lattice->y.count;
    uint8_t shades[DS_MOST_GRID_MODULES] = {0};

    if (columns * rows > DS_MOST_GRID_MODULES)
        return false;
    for (int i = 0; i < columns * rows; i++)
        shades[i] = (uint8_t)(255 * ds_lattice_shade(lattice, view, i % columns, i / columns));

    double threshold = find_threshold(shades, columns * rows);
    ds_symbol_start(symbol, symbology);
    symbol->columns = turns % 2 ? rows : columns;
    symbol->rows = turns % 2 ? columns : rows;
    for (int row = 0; row < rows; row++) {
        for (int column = 0; column < columns; column++) {
            ds_box upright = ds_box_turned(ds_box_at(column, row, 1, 1), columns, rows, -turns);

            if (sharpened(shades, lattice, column, row) > threshold)
                ds_symbol_set_module(symbol, upright.left, upright.top);
        }
    }
    return true;
}
