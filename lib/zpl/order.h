/* order.h - a symbol's modules from libzint. */
#ifndef DS_ZPL_ORDER_H
#define DS_ZPL_ORDER_H

#include "zpl/encoding.h"

/* libzint's manual explains the three options of each symbology. */
typedef struct {
    ds_symbology symbology;
    int id;
    int option_1, option_2, option_3;
    bool is_gs1; /* the data is identifiers and values, with GS for FNC1 */
    char primary[128];
    int index, count, parity; /* in a structured append */
    ds_buffer data;

    char text[128]; /* is given libzint's caption, check characters included */
} ds_zpl_order;

/* Starts the encoding's symbol, gives it its data and its modules, and frees the order's data. The
 * row heights are in modules afterwards, with 0 for a row that may have any. */
bool ds_zpl_order_make(ds_zpl_encoding *encoding, ds_zpl_order *order, ds_error *err);

/* The same with the field's data as it stands. */
bool ds_zpl_order_plain(ds_zpl_encoding *encoding, ds_zpl_order *order, ds_error *err);

/* GS1 data as libzint takes it, for g_free. NULL if it holds what GS1 data cannot. */
char *ds_zpl_order_gs1(const char *data, size_t size);

#endif
