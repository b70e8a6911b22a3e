/* order.h - a symbol's modules from libzint. */
#ifndef DS_ZPL_ORDER_H
#define DS_ZPL_ORDER_H

#include "zpl/encoding.h"

typedef ds_symbol_order ds_zpl_order;

/* Fills the order into the encoding's symbol and row heights, and tells what goes wrong. */
bool ds_zpl_order_make(ds_zpl_encoding *encoding, ds_zpl_order *order, ds_error *err);

/* The same with the field's data as it stands. */
bool ds_zpl_order_plain(ds_zpl_encoding *encoding, ds_zpl_order *order, ds_error *err);

#endif
