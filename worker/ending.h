/* ending.h - whether a newer export looks as if its writer had stopped in its last row. */
#ifndef DS_WORKER_ENDING_H
#define DS_WORKER_ENDING_H

#include "product/products.h"

/* Gives "short-row" if that has fewer cells than every other row, "short-cell" if its last cell has
 * fewer decimals, is the only empty one or is the start of what it was, and else "whole". Either
 * table may be NULL. */
const char *ending_of(ds_products *older, ds_products *newer);

#endif
