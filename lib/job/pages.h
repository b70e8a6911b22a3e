/* pages.h - pages to sheets: clean, find the symbols, crop, and print each piece. */
#ifndef DS_JOB_PAGES_H
#define DS_JOB_PAGES_H

#include <stdbool.h>

#include "page/context.h"

/* The `take` of a page source whose context is a ds_page_context. */
bool ds_page_print(void *context, ds_page *page, ds_error *err);

void ds_page_context_free(ds_page_context *ctx);

#endif
