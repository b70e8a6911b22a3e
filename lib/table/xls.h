/* xls.h - Excel 97-2003 workbooks (MS-XLS). */
#ifndef DS_TABLE_XLS_H
#define DS_TABLE_XLS_H

#include <stdbool.h>

#include "table/worksheet.h"

bool ds_xls_read(FILE *file, ds_worksheet_choice *choice, ds_rows *rows, ds_error *err);

#endif
