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
};

typedef struct {
    ds_symbology symbology;

    /* What it says. EAN/UPC: the printed digits, then any add-on after a '+'. */
    char data[DS_MOST_DATA];
    int data_size;
    char caption[48]; /* above the bars: "ISBN 978-0-306-40615-7" */

    /* Widths in modules of bar, space, bar ... bar. */
    uint8_t elements[DS_MOST_ELEMENTS];
    int element_count;

    /* EAN/UPC only: where the add-on's first bar is (0 for none), and which elements the
     * 1/13-module correction widens (+1) or narrows (-1). */
    int addon_element;
    int8_t correction[DS_MOST_RETAIL_ELEMENTS];
} ds_symbol;

void ds_symbol_start(ds_symbol *symbol, ds_symbology symbology);

static inline const ds_symbology_spec *ds_symbol_spec(const ds_symbol *symbol)
{
    return ds_symbology_get(symbol->symbology);
}

static inline bool ds_symbol_is_retail(const ds_symbol *symbol)
{
    return ds_symbol_spec(symbol)->shape == DS_SHAPE_RETAIL;
}

/* The modules that the elements before `end` cover. */
int ds_symbol_modules_before(const ds_symbol *symbol, int end);

/* The quiet zone after the last bar, in modules; an add-on has its own. */
int ds_symbol_quiet_right(const ds_symbol *symbol);

#endif
