/* profile.h - what a column's cells look like. */
#ifndef DS_COLUMNS_PROFILE_H
#define DS_COLUMNS_PROFILE_H

#include <stdbool.h>

#include "fields/field.h"
#include "table/rows.h"

enum { DS_PROFILED_CELLS = 200 };

/* Counts among the first cells that are neither empty nor zero. Starts as {0}. */
typedef struct {
    int seen, distinct, bytes;
    int words, phrases, prose; /* with letters; with a space too; long, or with markup */
    int money, with_cents, with_sign, percents, small_numbers, long_numbers, multi_buys;
    int gtins, dates, ticks, row_kinds, units, reductions;
    uint32_t hashes[DS_PROFILED_CELLS];
} ds_profile;

void ds_profile_add(ds_profile *profile, const ds_rows *rows, int column);

static inline bool ds_profile_mostly(const ds_profile *profile, int count)
{
    return 2 * count > profile->seen;
}

bool ds_profile_suits(const ds_profile *cells, ds_field_type type);

/* Of a shop system's export. */
typedef enum {
    DS_UNKNOWN_ROW,
    DS_PRODUCT_ROW,
    DS_PARENT_ROW,
    DS_VARIANT_ROW,
    DS_PICTURE_ROW
} ds_row_type;

ds_row_type ds_row_type_of(const char *cell);

/* A yes, or a mark that people put for one. */
bool ds_cell_is_ticked(const char *cell);

#endif
