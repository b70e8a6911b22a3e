/* several.h - a job of several files. Each is opened in its turn as a job of its own, whose sheets
 * go to the one output, so copies and the labels' numbers run through all of them. */
#ifndef DS_JOB_SEVERAL_H
#define DS_JOB_SEVERAL_H

#include "job/sources.h"

/* For a job whose bundle has files: decides their kinds, and so its own. */
bool ds_several_open(struct ds_job *job, ds_error *err);

extern const ds_source ds_several_source;

/* Leaves the crop boxes that apply to this file, from 1. */
void ds_keep_boxes_of_file(ds_page_settings *settings, int file);

#endif
