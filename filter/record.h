/* record.h - tells CUPS and the journal what becomes of a job's labels. */
#ifndef DS_FILTER_RECORD_H
#define DS_FILTER_RECORD_H

#include <limits.h>
#include <stdbool.h>

#include "job/job.h"
#include "journal/entry.h"

/* Starts with its cancel and its report. */
typedef struct {
    char folder[PATH_MAX];
    journal_entry entry; /* which has no database if the job is not recorded */
    ds_cancel cancel;
    const ds_report *report;
    ds_job *job; /* for the caller to set */
    const ds_model *model;
    char **argv;
    const ds_options *options;

    ds_progress progress;
    unsigned faults;
    ds_media loaded; /* zeros unless the printer has told */
    bool has_heard, is_silent;
    bool has_begun; /* something of the job has been sent, in this run or an earlier one */
    int pages;
    time_t told_at;
} record;

/* Adds the options that make a job's labels those of its earlier run. A journal that cannot be
 * written is only a warning. */
void record_open(record *r, char **argv, ds_request *request, ds_options *options);

/* The way to the printer, which keeps the record. */
ds_device record_device(record *r);

/* `problem` is NULL if the job has printed or was stopped. If the printer was lost, it is reworded
 * to say how far the job got. */
void record_close(record *r, char **argv, ds_error *problem);

#endif
