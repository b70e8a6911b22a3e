/* survey.h - what only the whole of a table can tell about how to read each row. */
#ifndef DS_PRODUCT_SURVEY_H
#define DS_PRODUCT_SURVEY_H

#include <stdbool.h>

#include "product/products.h"

/* Completes products->rules, whose part from the job must be set. It finds the closing totals,
 * whether zeros were lost from barcodes and ".0" added to SKUs, what kind of sizes there are, and
 * the prices' decimal mark and currency. */
bool ds_products_survey(ds_products *products, ds_error *err);

#endif
