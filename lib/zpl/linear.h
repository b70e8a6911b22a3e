/* linear.h - the linear symbologies other than Code 128, EAN/UPC and DataBar. */
#ifndef DS_ZPL_LINEAR_H
#define DS_ZPL_LINEAR_H

#include "zpl/encoding.h"

ds_zpl_encoder ds_zpl_encode_code39, ds_zpl_encode_logmars, ds_zpl_encode_tlc39,
    ds_zpl_encode_code93, ds_zpl_encode_codabar, ds_zpl_encode_itf, ds_zpl_encode_code11,
    ds_zpl_encode_msi, ds_zpl_encode_plessey;

/* ^BI and ^BJ. */
ds_zpl_encoder ds_zpl_encode_2_of_5;

/* Adds the data's digits, and warns of the rest. Fails if there are none. */
bool ds_zpl_keep_digits(const ds_zpl_encoding *e, ds_buffer *digits, ds_error *err);

#endif
