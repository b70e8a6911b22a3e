/* grid.h - a symbol's elements as whole dots. */
#ifndef DS_DOTS_GRID_H
#define DS_DOTS_GRID_H

#include <stdbool.h>

#include "base/length.h"
#include "symbol/settings.h"
#include "symbol/symbol.h"

typedef struct {
    int module_dots;
    int wide_dots;       /* of a two-width symbol */
    int row_dots;        /* of a matrix or stacked symbol */
    int reduction_dots;  /* taken from each bar and given to each space */
    int correction_dots; /* a thirteenth of a module, where the head can show it */
    int widest_dots;     /* of an element of 3 in a two-width symbol */
} ds_grid;

/* `ladder` is true when the bars lie across the feed. Wide elements and rows get their usual
 * proportions. */
ds_grid ds_grid_make(const ds_symbol *symbol, int module_dots, const ds_symbol_settings *settings,
                     bool ladder, ds_pitch pitch);

/* The width of the symbol before any reduction. */
int ds_grid_width(const ds_symbol *symbol, const ds_grid *grid);

/* Stores element_count + 1 positions: element i runs from edges[i] to edges[i + 1]. */
void ds_grid_edges(const ds_symbol *symbol, const ds_grid *grid, int *edges);

#endif
