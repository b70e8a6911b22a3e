/* chooser.h - numbers the labels in the order in which they leave, and lets through those that
 * are wanted. */
#ifndef DS_OUTPUT_CHOOSER_H
#define DS_OUTPUT_CHOOSER_H

#include <stdbool.h>

#include "base/ranges.h"
#include "base/sheet.h"

/* Starts with its first three members. */
typedef struct {
    const ds_sink *next;
    const ds_ranges *wanted;
    int64_t done; /* the first so many of those went out in an earlier run */

    int64_t counted, chosen;
} ds_chooser;

/* Counts the next so many labels, and gives how many of them are to go on. */
int ds_chooser_count(ds_chooser *chooser, int labels);

/* The `take` of a sink whose context is a ds_chooser. */
bool ds_chooser_take(void *context, ds_sheet *sheet, ds_error *err);

#endif
