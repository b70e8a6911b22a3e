/* symbol.h - a barcode as modules, with no size. It owns no memory. */
#ifndef DS_SYMBOL_SYMBOL_H
#define DS_SYMBOL_SYMBOL_H

#include <stdbool.h>
#include <stdint.h>

#include "symbol/symbology.h"

enum {
    DS_MOST_ELEMENTS = 1200,
    DS_MOST_RETAIL_ELEMENTS = 91, /* EAN-13, the gap, and a 5-digit add-on */
    DS_MOST_DATA = 7100,          /* the fullest QR code holds 7089 digits */
    DS_MOST_GRID_MODULES = 65536, /* PDF417 has at most 90 rows of 579 */
};

typedef struct {
    ds_symbology symbology;

    /* What it says, with a zero byte after it. EAN/UPC: the printed digits, then any add-on after a
     * '+'. */
    char data[DS_MOST_DATA];
    int data_size;
    char caption[48]; /* "ISBN 978-0-306-40615-7" over the bars, or the GTIN under a link */

    /* A linear symbol: the widths in modules of bar, space, bar ... bar. Where there are only two
     * widths, 1 is narrow and 2 is wide; Code 11 and Plessey have a few of 3, wider still. */
    uint8_t elements[DS_MOST_ELEMENTS];
    int element_count;

    /* EAN/UPC only: where the add-on's first bar is (0 for none), and which elements the
     * 1/13-module correction widens (+1) or narrows (-1). */
    int addon_element;
    int8_t correction[DS_MOST_RETAIL_ELEMENTS];

    /* Any other symbol: a bit for each module, row after row. */
    int columns, rows;
    uint8_t grid[DS_MOST_GRID_MODULES / 8];
} ds_symbol;

void ds_symbol_start(ds_symbol *symbol, ds_symbology symbology);
/* The same without clearing the 15 KB of data and grid, for a caller that sets the data whole. */
void ds_symbol_start_retail(ds_symbol *symbol, ds_symbology symbology);

static inline const ds_symbology_spec *ds_symbol_spec(const ds_symbol *symbol)
{
    return ds_symbology_get(symbol->symbology);
}

static inline bool ds_symbol_is_retail(const ds_symbol *symbol)
{
    return ds_symbol_spec(symbol)->shape == DS_SHAPE_RETAIL;
}

static inline bool ds_symbol_has_two_widths(const ds_symbol *symbol)
{
    return ds_symbol_spec(symbol)->shape == DS_SHAPE_TWO_WIDTH;
}

static inline bool ds_symbol_is_linear(const ds_symbol *symbol)
{
    return symbol->rows == 0;
}

static inline bool ds_symbol_module(const ds_symbol *symbol, int column, int row)
{
    int at = row * symbol->columns + column;

    return symbol->grid[at / 8] >> at % 8 & 1;
}

static inline void ds_symbol_set_module(ds_symbol *symbol, int column, int row)
{
    int at = row * symbol->columns + column;

    symbol->grid[at / 8] |= (uint8_t)(1 << at % 8);
}

/* Adds a byte of data, if there is room. */
void ds_symbol_add_data(ds_symbol *symbol, int byte);

/* Adds elements whose widths are given as digits. */
void ds_symbol_add_elements(ds_symbol *symbol, const char *widths);

/* Whether both say the same, and if linear, with the same elements. */
bool ds_symbol_same(const ds_symbol *a, const ds_symbol *b);

/* Fingerprints of what it says, and of its elements or its grid. */
uint64_t ds_symbol_data_hash(const ds_symbol *symbol);
uint64_t ds_symbol_modules_hash(const ds_symbol *symbol);

/* The modules that the elements before `end` cover. */
int ds_symbol_modules_before(const ds_symbol *symbol, int end);

/* The quiet zone after the last bar, in modules; an add-on has its own. */
int ds_symbol_quiet_right(const ds_symbol *symbol);

#endif
