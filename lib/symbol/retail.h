/* retail.h - from a typed number to its EAN/UPC symbol. Nothing is guessed. */
#ifndef DS_SYMBOL_RETAIL_H
#define DS_SYMBOL_RETAIL_H

#include <stdbool.h>

#include "symbol/number.h"
#include "symbol/symbol.h"

/* What to make of eight digits that are valid both as EAN-8 and as UPC-E. */
typedef enum { DS_EIGHT_REFUSE, DS_EIGHT_EAN8, DS_EIGHT_UPCE } ds_eight_digits;

/* For EAN-13, EAN-8, UPC-A, UPC-E, ISBN, ISSN and ISMN. A number one digit short gains its
 * check digit. */
bool ds_retail_encode(ds_symbol *symbol, ds_symbology symbology, const char *typed,
                      const ds_report *report, ds_error *err);

/* For a complete GTIN of 8, 12 or 13 digits, or one of those padded with zeros to 13 or 14. */
bool ds_retail_encode_gtin(ds_symbol *symbol, ds_number *number, ds_eight_digits eight_digits,
                           ds_error *err);

#endif
