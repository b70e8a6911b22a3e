/* retail.h - EAN/UPC and its add-ons. */
#ifndef DS_ZPL_RETAIL_H
#define DS_ZPL_RETAIL_H

#include "zpl/encoding.h"

/* ^BE, ^B8, ^BU and ^B9. */
ds_zpl_encoder ds_zpl_encode_retail;

ds_zpl_encoder ds_zpl_encode_addon;

/* Makes the symbol alone, from data that is padded, cut and checked as by a printer. */
bool ds_zpl_make_retail(ds_zpl_encoding *e, ds_symbology symbology, ds_error *err);

#endif
