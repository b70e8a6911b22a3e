/* changes.h - which labels an older table would already have printed. */
#ifndef DS_MERGE_CHANGES_H
#define DS_MERGE_CHANGES_H

#include <stdbool.h>

#include "merge/maker.h"

/* The fingerprints of those labels, in order. */
typedef DS_ARRAY(uint64_t) ds_old_labels;

/* Reads the table that changed-since names, with the maker's template. */
bool ds_changes_load(ds_maker *maker, ds_old_labels *old, const ds_report *report, ds_error *err);

/* Whether the current row's label is among them, and no sale has changed it of late. */
bool ds_changes_is_old(ds_maker *maker, ds_products *products, const ds_old_labels *old);

#endif
