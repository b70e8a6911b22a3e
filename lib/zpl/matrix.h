/* matrix.h - the symbologies of square or hexagonal modules, in the sizes that the program asks
 * for. */
#ifndef DS_ZPL_MATRIX_H
#define DS_ZPL_MATRIX_H

#include "zpl/encoding.h"

ds_zpl_encoder ds_zpl_encode_qr, ds_zpl_encode_datamatrix, ds_zpl_encode_aztec,
    ds_zpl_encode_maxicode;

#endif
