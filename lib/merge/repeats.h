/* repeats.h - refuses a row that repeats an earlier one where it must not: in a code that is
 * unique, or in all that tells a shopper which product the label is for. It warns of a barcode
 * that has two prices. */
#ifndef DS_MERGE_REPEATS_H
#define DS_MERGE_REPEATS_H

#include <stdbool.h>

#include "base/digests.h"
#include "merge/maker.h"

/* Starts as {0}. */
typedef struct {
    ds_maker *maker;
    ds_products *products;
    const bool *is_shown; /* for each column */
    ds_digests codes, labels, barcodes;

    /* Of the label in hand. */
    uint64_t words, barcode;
    bool shows_sku, is_cut;
} ds_repeats;

/* The maker's table must be surveyed. From here on, it watches the maker's labels. */
bool ds_repeats_open(ds_repeats *repeats, ds_maker *maker, ds_products *products,
                     const bool *is_shown, ds_error *err);

/* These two come before and after the current row's first label is laid out. The second fails only
 * if the system does. */
void ds_repeats_start_row(ds_repeats *repeats);
bool ds_repeats_check_row(ds_repeats *repeats, const ds_report *report, ds_error *err);

void ds_repeats_close(ds_repeats *repeats);

#endif
