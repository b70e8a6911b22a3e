/* order.h - a symbol from libzint just as a printer's language asks for it, with no rule of ours.
 */
#ifndef DS_SYMBOL_ORDER_H
#define DS_SYMBOL_ORDER_H

#include "base/buffer.h"
#include "symbol/symbol.h"

/* libzint makes no more. */
enum { DS_MOST_SYMBOL_ROWS = 200 };

/* libzint's manual explains the three options of each symbology. */
typedef struct {
    ds_symbology symbology;
    int id;
    int option_1, option_2, option_3;
    bool is_gs1; /* the data is identifiers and values, with GS for FNC1 */
    char primary[128];
    int index, count, parity; /* in a structured append */
    ds_buffer data;

    /* The outcome. */
    char text[128];   /* libzint's caption, check characters included */
    bool is_resized;  /* it could not have the size that the options ask for */
    char reason[128]; /* of that, or of a failure */
} ds_symbol_order;

/* Starts the symbol, gives it its data and its modules, and frees the order's data. The heights of
 * its rows are in modules, with 0 for a row that may have any. */
bool ds_symbol_order_fill(ds_symbol_order *order, ds_symbol *symbol, int *row_heights);

/* GS1 data as libzint takes it, for g_free. NULL if it holds what GS1 data cannot. */
char *ds_symbol_order_gs1(const char *data, size_t size);

#endif
