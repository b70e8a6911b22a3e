/* zint_encode.h - the modules of every symbology beyond EAN/UPC, from libzint. */
#ifndef DS_SYMBOL_ZINT_ENCODE_H
#define DS_SYMBOL_ZINT_ENCODE_H

#include <stdbool.h>

#include "symbol/encoding.h"

/* Sets the elements or the grid of a symbol that has been started. GS1 data has its identifiers
 * in square brackets, and is validated. */
bool ds_zint_encode(ds_symbol *symbol, const char *data, const ds_encoding *encoding,
                    ds_error *err);

struct zint_symbol;

/* Takes the elements or the grid from what libzint has encoded. False if there are too many. */
bool ds_zint_copy(const struct zint_symbol *zint, ds_symbol *symbol);

#endif
