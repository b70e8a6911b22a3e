/* codes.h - undoes what spreadsheets do to barcodes, where that can be done for sure. */
#ifndef DS_COLUMNS_CODES_H
#define DS_COLUMNS_CODES_H

#include <stdbool.h>

#include "table/rows.h"

enum { DS_CODE_SIZE = 32 };

/* A workbook's number as it is shown, unless that has thousands marks or decimals. */
const char *ds_code_cell(const ds_rows *rows, int column);

/* Points *code at the barcode in a cell, which may be a cleaned copy in `room`. Fails if digits
 * have been lost. */
bool ds_cell_code(const char *text, char room[DS_CODE_SIZE], const char **code, ds_error *err);

/* Whether the code has 10 or 11 digits; and if so, whether it is a UPC-A with zeros before it. */
bool ds_code_is_short(const char *code);
bool ds_code_restore(const char *code, char restored[DS_CODE_SIZE]);

typedef enum { DS_NO_ISBN, DS_MISTYPED_ISBN, DS_VALID_ISBN } ds_isbn_reading;

/* For ten characters, or nine or eight digits that have lost their zeros. */
ds_isbn_reading ds_isbn_to_ean(const char *code, char ean[DS_CODE_SIZE]);

typedef enum {
    DS_CODE_GTIN,
    DS_CODE_GTIN_AND_MORE, /* a second code or a remark follows */
    DS_CODE_MISTYPED_GTIN, /* with a letter for a digit */
    DS_CODE_REMARK,
    DS_CODE_OWN,
} ds_code_kind;

ds_code_kind ds_code_kind_of(const char *code);

/* Refuses what cannot be meant as a code in a column of GTINs. */
bool ds_code_check_among_gtins(const char *code, ds_error *err);

/* As in 10231.0, from a program that took the column for numbers. */
bool ds_code_has_idle_decimal(const char *text);

#endif
