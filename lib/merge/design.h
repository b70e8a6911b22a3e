/* design.h - what a design's head adds to a job: defaults, its sample, and its numbering. */
#ifndef DS_MERGE_DESIGN_H
#define DS_MERGE_DESIGN_H

#include <stdbool.h>

#include "fields/source.h"
#include "markup/head.h"
#include "merge/template.h"
#include "options/given.h"

/* Starts as {0}. */
typedef struct {
    ds_head head;
    ds_options options; /* the job's, and under them the fields that the design fills */
    bool is_sampled;    /* its sample fills the fields */
    bool gives_numbers; /* its numbering is in force */
    bool has_own_stock; /* for its sample, since the job names none */
} ds_design;

/* Fills design->options, unless the design has nothing to add. The template need only be loaded if
 * the design is sampled. */
bool ds_design_add_fields(ds_design *design, const ds_template *template, const ds_options *options,
                          const ds_settings *settings, ds_error *err);

/* Sets what the job's own options leave open. The design must outlive the settings' use. */
void ds_design_add_numbering(ds_design *design, const ds_options *options, ds_settings *settings,
                             const ds_report *report);

/* Fails if a required question has no answer on the label in hand. */
bool ds_design_check_answers(const ds_design *design, const ds_fields *fields, ds_error *err);

void ds_design_free(ds_design *design);

#endif
