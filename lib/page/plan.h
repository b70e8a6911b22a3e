/* plan.h - which part of which page each label is, and the symbols on it. */
#ifndef DS_PAGE_PLAN_H
#define DS_PAGE_PLAN_H

#include <stdbool.h>

#include "base/buffer.h"
#include "base/sheet.h"
#include "symbol/symbol.h"

/* Where a page of labels is cut, in the page's pixels. */
enum { DS_MOST_CUTS = 51 };
typedef struct {
    int columns, rows; /* 0 for no grid */
    int x[DS_MOST_CUTS], y[DS_MOST_CUTS];
} ds_label_grid;

typedef struct {
    ds_symbology symbology;
    size_t data_at, data_size; /* in the plan's `data` */
    int module_dots;           /* once repaired; 0 if it prints as it was */
} ds_planned_symbol;

typedef struct {
    int page;
    int more_pages; /* that a receipt runs on to */
    int piece;      /* of that page, from 1 */
    ds_box box;     /* in micrometres from the page's top left */
    double scale;
    int turns;
    int first_symbol, symbol_count;
    int grid; /* the one in force when the page began; -1 for none */
} ds_planned_piece;

typedef struct {
    int page;
    ds_box box;       /* as a piece's */
    const char *kind; /* a literal that docs/messages.md lists */
} ds_dropped_part;

/* Starts as {0}. */
typedef struct {
    DS_ARRAY(ds_planned_piece) pieces;
    DS_ARRAY(ds_planned_symbol) symbols;
    DS_ARRAY(ds_label_grid) grids;
    DS_ARRAY(ds_dropped_part) dropped;
    ds_buffer data;
} ds_page_plan;

/* From pixels of a page for a head of this pitch. */
ds_box ds_page_plan_box(ds_box pixels, ds_pitch pitch);

/* These three accept a NULL plan, and then keep nothing. */
bool ds_page_plan_add_piece(ds_page_plan *plan, ds_planned_piece piece, const ds_label_grid *grid,
                            ds_error *err);

/* The symbol belongs to the latest piece. */
bool ds_page_plan_add_symbol(ds_page_plan *plan, const ds_symbol *symbol, int module_dots,
                             ds_error *err);

bool ds_page_plan_add_dropped(ds_page_plan *plan, int page, ds_box pixels, ds_pitch pitch,
                              const char *kind, ds_error *err);

void ds_page_plan_free(ds_page_plan *plan);

#endif
