/* state.h - the inside of a job, which its sources share. */
#ifndef DS_JOB_STATE_H
#define DS_JOB_STATE_H

#include "base/value.h"
#include "escpos/letters.h"
#include "escpos/setup.h"
#include "input/bundle.h"
#include "input/request.h"
#include "job/plan.h"
#include "layout/inspector.h"
#include "merge/merge.h"
#include "zpl/glyphs.h"

struct ds_job {
    ds_request request;
    ds_settings settings;
    ds_stock stock;
    ds_content content;

    /* A job of several files is a document, unless all are in the printer's language: then their
     * bytes together are its input. */
    ds_bundle bundle;
    ds_input all_bytes;
    bool is_laid_out; /* any of its files is a table or markup */

    /* Both count warnings for strict=on. The second also gives records the file's name. */
    ds_report report, file_report;
    int64_t warnings;
    ds_errors refusals; /* that were reported while the work went on */
    ds_error last_refusal;

    enum { DS_UNPLANNED, DS_PLANNING, DS_PLANNED } stage;
    ds_plan plan;
    bool is_never_asked; /* its file would disturb the talk with the printer, or belie it */
    const ds_inspector *inspector; /* may be NULL */
    ds_merge *merge;
    struct ds_stored *stored; /* NULL unless its ZPL has to do with the queue's memory */
    bool may_only_store;
    ds_zpl_glyphs *zpl_glyphs;
    ds_escpos_letters *escpos_letters;
    ds_escpos_paper escpos_paper; /* zeros until it is settled */
};

/* Problems are told once: while planning, or while drawing what was never planned. */
static inline const ds_report *ds_job_file_report(const struct ds_job *job)
{
    return job->stage == DS_PLANNED ? NULL : &job->file_report;
}

static inline bool ds_job_prints_slips(const struct ds_job *job)
{
    return !job->settings.slips || ds_value_is(job->settings.slips, "print");
}

/* The queue that gets the packing slips, or NULL. */
static inline const char *ds_job_office(const struct ds_job *job)
{
    return ds_job_prints_slips(job) || ds_value_is(job->settings.slips, "skip")
               ? NULL
               : job->settings.slips;
}

#endif
