/* workbook.h - one sheet of an XLSX or ODS file as rows. */
#ifndef DS_TABLE_WORKBOOK_H
#define DS_TABLE_WORKBOOK_H

#include <stdbool.h>

#include "table/rows.h"
#include "table/zipped_xml.h"

typedef struct {
    const char *wanted; /* a name, or a number from 1; NULL to go by `skip` */
    int skip;           /* how many visible sheets that have rows to pass over */
    const char *scratch_folder;

    /* The outcome. */
    char name[128];
    char next_name[128]; /* of a later sheet that has rows too, if none was wanted */
    char all_names[400];
} ds_sheet_choice;

/* Also true of an old .xls and of other zip files, so that they get a clear error. */
bool ds_workbook_opens(const uint8_t *bytes, size_t size);

bool ds_workbook_read(FILE *file, ds_sheet_choice *choice, ds_rows *rows, ds_error *err);

/* What follows is shared by the readers of the two formats. */

typedef enum { DS_SHEET_PASS, DS_SHEET_PEEK, DS_SHEET_READ } ds_sheet_use;

/* What to do with the sheet that starts now: a peek only finds out whether it has a cell. */
ds_sheet_use ds_sheet_begin(ds_sheet_choice *choice, const ds_rows *rows, const char *name,
                            int number, bool hidden);

/* Tells of a cell in a sheet that is peeked at. False if nothing more need be read at all. */
bool ds_sheet_peeked(ds_sheet_choice *choice, const char *name);

/* A stored number as a person would write it. From 16 digits on, some are lost, and it stays in
 * scientific form. */
void ds_workbook_number(const char *stored, int least_digits, const char *sign, ds_buffer *text);

bool ds_xlsx_read(zip_t *zip, ds_sheet_choice *choice, ds_rows *rows, ds_error *err);
bool ds_ods_read(zip_t *zip, ds_sheet_choice *choice, ds_rows *rows, ds_error *err);

#endif
