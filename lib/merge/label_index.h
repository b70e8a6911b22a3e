/* label_index.h - where each label of a plan comes from, so that any of them can be drawn without
 * those before it. It waits in a scratch file, and memory stays flat. */
#ifndef DS_MERGE_LABEL_INDEX_H
#define DS_MERGE_LABEL_INDEX_H

#include <stdbool.h>
#include <stdio.h>

#include "markup/markup.h"
#include "product/products.h"

/* A row with one serial number, or a section of markup: the least that can be drawn by itself. */
typedef struct {
    int64_t labels_before, last_label;
    int64_t serial;   /* counted from 0 */
    int index, count; /* its place in its run, from 0, and the length of that */
    int copies;       /* of each of its sheets */
    uint64_t words;   /* a digest of those that tell a row's product from others */
    uint64_t barcode; /* one of the barcode that the till looks its price up by, or 0 */
    union {
        ds_row_mark row;
        ds_markup_mark section;
    };
} ds_step;

/* All zeros can be closed. */
typedef struct {
    FILE *file;
    int64_t count;
    int64_t position; /* the step that the file stands at */
} ds_label_index;

bool ds_label_index_open(ds_label_index *index, const char *scratch_folder, uint64_t most_steps,
                         ds_error *err);

/* Lowering the count first takes the latest steps back. */
bool ds_label_index_add(ds_label_index *index, const ds_step *step, ds_error *err);

bool ds_label_index_get(ds_label_index *index, int64_t number, ds_step *step, ds_error *err);

/* Stores the number of the first step that has this label or a later one; the count if none has. */
bool ds_label_index_find(ds_label_index *index, int64_t label, int64_t *number, ds_error *err);

void ds_label_index_close(ds_label_index *index);

#endif
