/* stacked.h - the symbologies that have rows of bars, or bars of several heights. */
#ifndef DS_ZPL_STACKED_H
#define DS_ZPL_STACKED_H

#include "zpl/encoding.h"

ds_zpl_encoder ds_zpl_encode_pdf417, ds_zpl_encode_micro_pdf417, ds_zpl_encode_code49,
    ds_zpl_encode_codablock;

/* ^B5 and ^BZ. */
ds_zpl_encoder ds_zpl_encode_postal;

#endif
