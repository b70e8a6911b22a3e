/* print.h - pages to sheets: find the symbols, crop, place, reduce and repair. */
#ifndef DS_PAGE_PRINT_H
#define DS_PAGE_PRINT_H

#include <stdbool.h>

#include "dots/settings.h"
#include "page/page.h"
#include "page/settings.h"
#include "scan/found.h"

/* Where a sheet of labels is cut, in the page's pixels. */
enum { DS_MOST_CUTS = 51 };
typedef struct {
    int columns, rows; /* 0 for no grid */
    int x[DS_MOST_CUTS], y[DS_MOST_CUTS];
} ds_label_grid;

typedef struct {
    const ds_stock *stock;
    const ds_page_settings *settings;
    const ds_symbol_settings *symbol_settings;
    int turns; /* that the user asked for */
    const ds_sink *sink;
    const ds_report *report;

    /* The rest starts as zeros. */
    int pages;
    ds_found_list found;
    ds_label_grid grid; /* of the page before, since the last sheet may be part empty */
} ds_page_printer;

/* The `take` of a page source whose context is a ds_page_printer. */
bool ds_page_print(void *context, ds_page *page, ds_error *err);

void ds_page_printer_free(ds_page_printer *printer);

#endif
