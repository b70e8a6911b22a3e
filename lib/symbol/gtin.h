/* gtin.h - the arithmetic of trade item numbers. All strings hold digits only. */
#ifndef DS_SYMBOL_GTIN_H
#define DS_SYMBOL_GTIN_H

#include <stdbool.h>

#include "base/check_digit.h"

enum { DS_GTIN_SIZE = 15 };

/* From the six digits that a UPC-E encodes to its GTIN-12, check digit included. */
void ds_upce_expand(const char *six, char gtin[DS_GTIN_SIZE]);

/* From the first 11 digits of a GTIN-12 to the eight printed under its UPC-E.
 * False if the number has no such form. */
bool ds_upce_suppress(const char *gtin, char printed[DS_GTIN_SIZE]);

/* Whether these eight digits are a UPC-E as ISO/IEC 15420 would write it. */
bool ds_upce_valid(const char *printed);

#endif
