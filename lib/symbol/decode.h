/* decode.h - from measured widths to a linear symbol with the very elements that were drawn. */
#ifndef DS_SYMBOL_DECODE_H
#define DS_SYMBOL_DECODE_H

#include <stdbool.h>

#include "symbol/symbol.h"

/* Each of these reads the symbol whose first bar is widths[0]. The widths are as for
 * ds_ean_decode. *symbol may be changed even if there is none. */
typedef bool ds_decoder(const double *widths, int count, ds_symbol *symbol);

/* Any kind. */
ds_decoder ds_linear_decode;

/* EAN/UPC that may be too rough for the reference algorithm. */
ds_decoder ds_ean_recover;

ds_decoder ds_code128_decode, ds_code93_decode;
ds_decoder ds_code39_decode, ds_codabar_decode, ds_itf_decode;

#endif
