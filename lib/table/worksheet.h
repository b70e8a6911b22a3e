/* worksheet.h - which of a workbook's worksheets to read. */
#ifndef DS_TABLE_WORKSHEET_H
#define DS_TABLE_WORKSHEET_H

#include <stdbool.h>

#include "table/display.h"
#include "table/rows.h"

typedef struct {
    const char *wanted; /* a name, or a number from 1; NULL to go by `skip` */
    int skip;           /* how many visible worksheets that have rows to pass over */
    const char *scratch_folder;
    ds_display display;
    bool is_exact; /* only the very name will do */

    /* If set, nothing is read, and this is told of each visible worksheet that has rows. */
    void (*meet)(void *context, const char *name, int number);
    void *context;

    /* The outcome. */
    char name[128];
    char next_name[128]; /* of a later worksheet that has rows too, if none was wanted */
    char all_names[400];
    int number; /* of the worksheet that began last */
} ds_worksheet_choice;

typedef enum { DS_WORKSHEET_PASS, DS_WORKSHEET_PEEK, DS_WORKSHEET_READ } ds_worksheet_use;

/* What to do with the worksheet that starts now: a peek only finds out whether it has a cell. */
ds_worksheet_use ds_worksheet_begin(ds_worksheet_choice *choice, const ds_rows *rows,
                                    const char *name, int number, bool hidden);

/* Tells of a cell in a worksheet that is peeked at. False if nothing more need be read at all. */
bool ds_worksheet_peeked(ds_worksheet_choice *choice, const char *name);

#endif
