#include "dots/maxicode.h"

#include <math.h>

#include "base/text.h"

/* ISO/IEC 16023 allows 0.83 to 0.93 mm between modules. */
#define LEAST_MODULE_MM 0.82
#define MOST_MODULE_MM 0.94

/* A Zebra's measures, in the dots of 203 dpi. Ink spreads, so a hexagon is smaller than its place.
 */
enum { COLUMN_STEP = 7, ROW_STEP = 6, HEXAGON_WIDTH = 6, HEXAGON_HEIGHT = 7, MARGIN = 1 };
enum { FINDER_X = 102, FINDER_Y = 101 };
static const double finder_radii[] = {31.1, 26.25, 20.05, 15.15, 9, 4.1};

static void fill_span(ds_bitmap *dots, double x, double half, int y, bool black)
{
    ds_bitmap_fill(dots, (ds_box){ds_round(x - half), y, ds_round(x + half), y + 1}, black);
}

/* Its box starts at (left, top), and its points slope at 45 degrees. */
static void draw_hexagon(ds_bitmap *dots, double left, double top, double unit)
{
    double half = unit * HEXAGON_WIDTH / 2;
    double bottom = top + unit * HEXAGON_HEIGHT;

    for (int y = ds_round(top); y < ds_round(bottom); y++)
        fill_span(dots, left + half, fmin(half, fmin(y + 0.5 - top, bottom - y - 0.5) + unit / 2),
                  y, true);
}

static void draw_disc(ds_bitmap *dots, double x, double y, double radius, bool black)
{
    for (int row = ds_round(y - radius); row < ds_round(y + radius); row++)
        fill_span(dots, x, sqrt(fmax(0, radius * radius - pow(row + 0.5 - y, 2))), row, black);
}

void ds_maxicode_draw(ds_bitmap *dots, const ds_symbol *symbol, double unit)
{
    for (int row = 0; row < symbol->rows; row++) {
        double indent = unit * MARGIN + (row % 2 ? floor(unit * COLUMN_STEP / 2) : 0);

        for (int column = 0; column < symbol->columns; column++)
            if (ds_symbol_module(symbol, column, row))
                draw_hexagon(dots, indent + unit * COLUMN_STEP * column,
                             unit * (MARGIN + ROW_STEP * row), unit);
    }
    for (int i = 0; i < DS_COUNT(finder_radii); i++)
        draw_disc(dots, unit * FINDER_X, unit * FINDER_Y, unit * finder_radii[i], i % 2 == 0);
}

void ds_maxicode_describe(const char *data, double unit, ds_pitch pitch, const ds_report *report)
{
    double mm = ds_mm(unit * COLUMN_STEP, pitch);

    if (mm < LEAST_MODULE_MM || mm > MOST_MODULE_MM)
        ds_warn(
            report, "maxicode-resized",
            "a MaxiCode prints at about %.0f %% of its fixed size, and may not scan; use labels "
            "of the size that the file was written for",
            100 * mm / ds_mm(COLUMN_STEP, DS_PITCH_8_PER_MM));
    else
        ds_note(report, "symbol", "MaxiCode %s: module %.3f mm", DS_QUOTED(data), mm);
}
