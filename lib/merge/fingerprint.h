/* fingerprint.h - a digest of what a row's label states, today and on other days. */
#ifndef DS_MERGE_FINGERPRINT_H
#define DS_MERGE_FINGERPRINT_H

#include "merge/maker.h"

/* Of the maker's current row. Only what the markup shows counts, and neither serial numbers nor the
 * day of printing do. track= keeps these, so a new way to take them prints every label again. */
uint64_t ds_fingerprint(ds_maker *maker);

/* The maker's current row is as it will be read on that day, unless it is bad then. */
typedef void ds_day_visitor(void *context, const struct tm *day, bool is_bad);

/* Goes so many days on from today, or back if that is negative, and counts those on which the
 * current row's label becomes another. The products are the maker's, and `visit` may be NULL. */
int ds_fingerprint_changes(ds_maker *maker, ds_products *products, int days, ds_day_visitor *visit,
                           void *context);

#endif
