/* setup.h - what a merge is given by its job, and what it gives back. */
#ifndef DS_MERGE_SETUP_H
#define DS_MERGE_SETUP_H

#include <time.h>

#include "base/cancel.h"
#include "input/files.h"
#include "merge/shelf_news.h"
#include "options/settings.h"
#include "printer/model.h"

/* All of it must outlive the merge. */
typedef struct {
    const ds_model *model;
    const ds_options *options;
    ds_settings *settings; /* to which a design adds its numbering */
    const ds_stock *stock;
    const ds_files *files;
    const char *scratch_folder;
    struct tm today;
    ds_cancel cancel;
    const struct ds_inspector *inspector; /* may be NULL */
} ds_merge_setup;

typedef struct {
    char field[DS_NAME_SIZE];
    char heading[DS_NAME_SIZE]; /* empty if the column has none */
    char letters[4];
    bool is_unshown; /* it is known for what it is, but the design has no use for it */
} ds_column_use;

/* Starts as {0}, and its owner frees the columns and the lists of the shelf. */
typedef struct {
    int64_t labels;  /* as page-ranges numbers them */
    int64_t chosen;  /* of those, by page-ranges; for the job to fill */
    int64_t notices; /* labels after those, which list the rows that were left out */
    DS_ARRAY(ds_column_use)
    columns; /* at the end, with no field, those that have cells and no use */
    ds_shelf_news shelf;
} ds_merge_plan;

#endif
