/* grid_decode.h - what the modules of a matrix or stacked symbol say, through zxing-cpp. */
#ifndef DS_SYMBOL_GRID_DECODE_H
#define DS_SYMBOL_GRID_DECODE_H

#include <stdbool.h>

#ifdef __cplusplus
extern "C" {
#endif

#include "symbol/symbol.h"

/* Fills in the data of an upright symbol, whose symbology and grid are set. */
bool ds_grid_decode(ds_symbol *symbol);

#ifdef __cplusplus
}
#endif

#endif
