/* pages.h - pages to sheets: clean, find the symbols, crop, and print each piece. */
#ifndef DS_JOB_PAGES_H
#define DS_JOB_PAGES_H

#include <stdbool.h>

#include "page/context.h"

/* Cleans the page, and finds its symbols. */
bool ds_page_survey(ds_page_context *ctx, ds_page *page, ds_error *err);

/* Of the page that was surveyed last. */
bool ds_page_print(ds_page_context *ctx, const ds_page *page, ds_error *err);

void ds_page_context_free(ds_page_context *ctx);

#endif
