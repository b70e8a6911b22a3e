/* symbols.h - a symbol that has been encoded, fitted to the head's dots and put on the receipt. */
#ifndef DS_ESCPOS_SYMBOLS_H
#define DS_ESCPOS_SYMBOLS_H

#include "escpos/state.h"
#include "symbol/order.h"

/* Sizes are those that the till asks for, in its dots. */
typedef struct {
    ds_symbol symbol;
    int module;
    int bar_height;  /* of a linear symbol; or in modules, of a row that may have any */
    int row_modules; /* the height of each row of any other; 0 if the next gives them */
    int row_heights[DS_MOST_SYMBOL_ROWS];
    char caption[520]; /* which GS H may ask for */
} ds_escpos_symbol;

/* Fails with the code barcode-data. */
bool ds_escpos_fail_data(ds_symbology symbology, const char *data, const char *reason,
                         ds_error *err);

bool ds_escpos_symbol_order(ds_escpos_symbol *symbol, ds_symbol_order *order, ds_error *err);

/* Places the symbol if it `is_made`. If not, *err says why, and becomes a refusal. */
bool ds_escpos_symbol_print(ds_escpos_state *s, const ds_escpos_symbol *symbol, bool is_made,
                            ds_error *err);

#endif
