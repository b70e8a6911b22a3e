/* context.h - what cropping, placing and repairing know of the job and of the page in hand. */
#ifndef DS_PAGE_CONTEXT_H
#define DS_PAGE_CONTEXT_H

#include "base/page_settings.h"
#include "page/page.h"
#include "page/plan.h"
#include "page/receipt.h"
#include "page/words.h"
#include "scan/found.h"
#include "symbol/settings.h"

typedef struct {
    const ds_stock *stock;
    const ds_page_settings *settings;
    const ds_symbol_settings *symbol_settings;
    int turns; /* that the user asked for */
    const ds_sink *sink;
    const ds_report *report;
    ds_page_plan *plan;   /* to be filled; may be NULL */
    int only_piece;       /* of each page, from 1; 0 for all */
    ds_page_words *words; /* may be NULL */

    /* The rest starts as zeros. */
    int pages;
    ds_found_list found;
    ds_label_grid grid; /* of the page before, since the last one may be part empty */
    bool is_one_label;  /* the page in hand, though its piece may be less */
    ds_receipt receipt; /* which ds_receipt_end must end with each document */
} ds_page_context;

#endif
