/* ean.h - EAN/UPC digits to elements (ISO/IEC 15420), and the tables that decoding shares. */
#ifndef DS_SYMBOL_EAN_H
#define DS_SYMBOL_EAN_H

#include <stdbool.h>

#include "symbol/gtin.h"
#include "symbol/symbol.h"

/* The four element widths of each digit in sets A and C. Set B reads them backwards. */
extern const char ds_ean_widths[10][5];

/* The sets of the left half, by an EAN-13's first digit and by a UPC-E's check digit. */
extern const char ds_ean13_sets[10][7];
extern const char ds_upce_sets[10][7];

/* The sets that a 2- or 5-digit add-on must use. */
const char *ds_addon_sets(const char *addon);

/* `digits` are the 13, 12 or 8 printed ones, already checked; `addon` has 0, 2 or 5. */
void ds_ean_encode(ds_symbol *symbol, ds_symbology symbology, const char *digits,
                   const char *addon);

/* The number of elements without the add-on and its gap. */
int ds_ean_main_elements(const ds_symbol *symbol);

/* Whether this element is one of the bars that run down between the digits. */
bool ds_ean_is_long_bar(const ds_symbol *symbol, int element);

/* The add-on's digits, or "". */
const char *ds_ean_addon(const ds_symbol *symbol);

/* The digits that a scanner sends for the main symbol: 8 for EAN-8, else 13. */
void ds_ean_transmitted(const ds_symbol *symbol, char digits[DS_GTIN_SIZE]);

/* The symbology identifier of ISO/IEC 15420 annex B: "]E0", "]E3" or "]E4". */
const char *ds_ean_identifier(const ds_symbol *symbol);

#endif
