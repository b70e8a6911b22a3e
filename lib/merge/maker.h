/* maker.h - makes a job's labels from markup and the values of the moment. */
#ifndef DS_MERGE_MAKER_H
#define DS_MERGE_MAKER_H

#include <stdbool.h>

#include "layout/section.h"
#include "merge/design.h"
#include "merge/label_index.h"
#include "merge/setup.h"
#include "merge/shelf.h"
#include "merge/template.h"
#include "merge/values.h"

/* Parts of it point to others, so it stays where it was opened. */
typedef struct {
    ds_merge_setup setup;
    ds_locale locale;
    ds_values values;
    ds_fields fields;
    ds_layout layout;
    ds_template template;
    ds_design design;
    ds_serials serials;
    int run_length;
    int64_t serials_used; /* by the plan */
    ds_label_index index;
    ds_product_rules unsurveyed; /* of a table */
    ds_shelf *shelf;             /* NULL unless a table is tracked */
} ds_maker;

/* Whatever happens, close it. */
bool ds_maker_open(ds_maker *maker, const ds_merge_setup *setup, ds_error *err);
void ds_maker_close(ds_maker *maker);

/* Loads the template from its markup, and sees how it uses the serial number. */
void ds_maker_load(ds_maker *maker, ds_errors *errors);

/* Takes up what the design's head says. That has been read, and the template is loaded if the
 * design is sampled or has a numbering. */
bool ds_maker_follow_design(ds_maker *maker, const ds_report *report, ds_error *err);

/* Checks the names that the loaded template's conditions test. */
void ds_maker_check_conditions(const ds_maker *maker, ds_errors *errors);

/* Makes {serial}, {index} and {count} those of the step. */
bool ds_maker_set_serial(ds_maker *maker, const ds_step *step, ds_error *err);

/* Takes the plan's serial numbers from the job's counter, if it has one. */
bool ds_maker_use_up_numbers(ds_maker *maker, const ds_report *report, ds_error *err);

/* These two are false if they added to the errors. */
bool ds_maker_section(ds_maker *maker, const ds_section *section, ds_picker *picker,
                      const ds_report *report, ds_errors *errors);
bool ds_maker_template(ds_maker *maker, const ds_step *step, ds_picker *picker,
                       const ds_report *report, ds_errors *errors);

/* Completes a step whose labels the picker has just counted, and adds it to the index. */
bool ds_maker_add_step(ds_maker *maker, ds_step step, const ds_picker *picker, ds_errors *errors);

/* How many serial numbers the job has, for each row if it has rows. */
int ds_maker_serials(const ds_maker *maker);

/* Fails if so many labels are too many, or the job's copies of those in page-ranges would be. */
bool ds_maker_within_limit(const ds_maker *maker, int64_t labels, ds_error *err);

#endif
