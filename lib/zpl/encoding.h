/* encoding.h - a barcode field on its way to modules. Sizes are in the program's dots. */
#ifndef DS_ZPL_ENCODING_H
#define DS_ZPL_ENCODING_H

#include <stdbool.h>

#include "base/text.h"
#include "symbol/order.h"
#include "zpl/format.h"

typedef struct {
    const ds_zpl_barcode *barcode;
    ds_zpl_command parameters;
    const char *data; /* a zero byte follows it */
    int size;
    ds_pitch pitch; /* that the program was written for */
    const ds_report *report;

    ds_symbol symbol;
    int module, wide, widest;
    int height; /* of the bars, or of one row; or of all rows, if they are uneven */
    bool has_uneven_rows;
    int row_heights[DS_MOST_SYMBOL_ROWS]; /* if they are */
    bool is_postal;                       /* its columns are bars with gaps between them */
    int guard_length;                     /* by which EAN/UPC's long bars run on */

    int gap_before;          /* between the field's place and the first bar */
    int gap_above;           /* between a place given by ^FO and the symbol */
    int gap_below;           /* the same for ^FT */
    bool stands_on_last_row; /* ^FT gives that row, not the one below it */

    ds_buffer caption; /* empty for none */
    bool caption_above;
} ds_zpl_encoding;

typedef bool ds_zpl_encoder(ds_zpl_encoding *encoding, ds_error *err);

/* How many rows have the encoding's height each; 0 for a linear symbol, or if they are uneven. */
static inline int ds_zpl_even_rows(const ds_zpl_encoding *e)
{
    return e->has_uneven_rows ? 0 : e->symbol.rows;
}

static inline bool ds_zpl_is_on(const ds_zpl_encoding *e, int index, char otherwise)
{
    return ds_zpl_letter(&e->parameters, index, otherwise) == 'Y';
}

/* A parameter that is a length; 0 if it is empty. */
static inline int ds_zpl_given_dots(const ds_zpl_encoding *e, int index)
{
    return ds_zpl_in_dots(ds_zpl_number(&e->parameters, index, 0), e->barcode->unit, 0);
}

/* A printer drops the part of a dot. A ratio is in tenths, which a double does not hold exactly. */
static inline int ds_zpl_wide_dots(int module, double ratio)
{
    return (int)(module * ratio + 0.001);
}

/* Takes the widths from ^BY, and the height too unless the parameter gives one. */
static inline void ds_zpl_read_sizes(ds_zpl_encoding *e, int height_index)
{
    int height = ds_zpl_given_dots(e, height_index);

    e->module = e->barcode->module;
    e->wide = ds_zpl_wide_dots(e->module, e->barcode->ratio);
    e->height = height ? height : e->barcode->height;
    e->stands_on_last_row = true;
}

/* Reads the sizes, and the two switches for the caption that follow the height in most linear
 * symbologies. The caption must have been written by then. */
static inline void ds_zpl_read_bars(ds_zpl_encoding *e, int height_index)
{
    ds_zpl_read_sizes(e, height_index);
    e->caption_above = ds_zpl_is_on(e, height_index + 2, 'N');
    if (!ds_zpl_is_on(e, height_index + 1, 'Y'))
        ds_buffer_truncate(&e->caption, 0);
}

static inline bool ds_zpl_fail_to_draw(const ds_zpl_encoding *e, const char *kind, ds_error *err)
{
    return ds_fail(
        err, "zpl-symbology",
        "dotsnap cannot draw %s, which %s asks for, so the label would lack it; send the "
        "file to a ZPL printer as it is, or use another symbology",
        kind, e->barcode->name);
}

/* The symbol would say something other than its data does. */
static inline void ds_zpl_refuse_change(const ds_zpl_encoding *e, const char *how)
{
    ds_refuse(e->report, "barcode-data", NULL, NULL,
              "the %s of %s %s, as on a Zebra; correct the data", e->barcode->name,
              DS_QUOTED(e->data), how);
}

#endif
