/* output.h - the way of a job's sheets from their source to the head.
 *
 * They pass the collator, for copies and order; the chooser; the tiler, for labels side by side;
 * and the last steps. stream.h then turns them into the printer's bytes. */
#ifndef DS_OUTPUT_OUTPUT_H
#define DS_OUTPUT_OUTPUT_H

#include <stdbool.h>

#include "base/cancel.h"
#include "options/settings.h"
#include "printer/model.h"

typedef struct {
    const ds_model *model;
    const ds_settings *settings;
    const ds_stock *stock;
    const char *scratch_folder;
    ds_cancel cancel;
    const ds_report *report;
    bool is_laid_out; /* here, so that all the ink is words and figures that somebody asked for */
    bool holds_all;   /* until the last sheet has been made */
    int64_t labels_done; /* in an earlier run */
} ds_output;

/* Fails if the labels across are too wide for the head. */
bool ds_output_check(const ds_output *output, ds_error *err);

/* Whether a sheet that is sound may fail on its way, so that only sending it can tell. */
bool ds_output_may_spoil(const ds_settings *settings, const ds_stock *stock);

bool ds_output_fail_none_chosen(int64_t labels, ds_error *err);

/* Hands its sheets to the sink that it is given. */
typedef bool ds_producer(void *context, const ds_sink *sink, ds_error *err);

/* The sink gets each sheet exactly as the head will burn it. */
bool ds_output_run(const ds_output *output, ds_producer *produce, void *context,
                   const ds_sink *sink, ds_error *err);

#endif
