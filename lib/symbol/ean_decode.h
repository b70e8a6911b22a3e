/* ean_decode.h - the reference decode algorithm of ISO/IEC 15420, and decodability. */
#ifndef DS_SYMBOL_EAN_DECODE_H
#define DS_SYMBOL_EAN_DECODE_H

#include <stdbool.h>

#include "symbol/symbol.h"

/* Reads the symbol, and any add-on, whose first bar is widths[0]. The widths are of bar, space,
 * bar ... in any unit, and end with a space; widths[-1] is the space before. A 13-digit number
 * that starts with 0 comes back as UPC-A. `decodability` is that of the worst character, from 0
 * to 1. Nothing is stored if there is no symbol. */
bool ds_ean_decode(const double *widths, int count, ds_symbol *symbol, double *decodability);

/* The ISO/IEC 15416 grade of a decodability, from 0 to 4. */
int ds_decodability_grade(double decodability);

#endif
