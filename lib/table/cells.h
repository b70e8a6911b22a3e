/* cells.h - undoes what spreadsheets do to cells, where that can be done for sure. */
#ifndef DS_TABLE_CELLS_H
#define DS_TABLE_CELLS_H

#include <stdbool.h>

#include "base/error.h"

enum { DS_CODE_SIZE = 32 };

/* NULL, n/a, a dash and the like. */
bool ds_cell_means_nothing(const char *text);

/* Fails on #N/A and its kin, and on a formula that was saved without its result. */
bool ds_cell_check(const char *text, ds_error *err);

/* Points *code at the barcode in a cell, which may be a cleaned copy in `room`. Fails if digits
 * have been lost. */
bool ds_cell_code(const char *text, char room[DS_CODE_SIZE], const char **code, ds_error *err);

/* Whether the code has 10 or 11 digits; and if so, whether it is a UPC-A with zeros before it. */
bool ds_code_is_short(const char *code);
bool ds_code_restore(const char *code, char restored[DS_CODE_SIZE]);

#endif
