/* track.h - shows a table's products to the shelf's memory, for track=. */
#ifndef DS_MERGE_TRACK_H
#define DS_MERGE_TRACK_H

#include <stdbool.h>

#include "merge/maker.h"

/* Whether the job is about the maker's current row. */
typedef struct {
    bool (*holds)(const void *context);
    const void *context;
} ds_row_test;

/* The maker's current row, as the memory would hold it. */
ds_shelf_label ds_track_describe(ds_maker *maker, bool is_bad);

/* Adds that row, even if it is bad, since its product has not left the list. False if nothing tells
 * which product it is. */
bool ds_track_add_row(ds_shelf *shelf, ds_maker *maker, ds_products *products, bool is_bad,
                      bool may_fall_due);

/* Opens the maker's shelf, and compares all of its products with that. They must be surveyed. Only
 * the rows that are wanted can fall due. */
bool ds_track_compare(ds_maker *maker, ds_products *products, ds_row_test wanted,
                      ds_shelf_news *news, const ds_report *report, ds_error *err);

#endif
