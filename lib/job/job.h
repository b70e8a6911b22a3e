/* job.h - a job is opened once, planned once, and then any of its labels can be drawn.
 *
 *     ds_job *job;
 *     if (ds_job_open(&job, &request, &err) && ds_job_plan(job, &err))
 *         ds_job_draw_label(job, 7, &sink, &err);
 *     ds_job_close(job);
 *
 * A job serves one thread at a time, and jobs on different threads share nothing. The process must
 * not ignore SIGCHLD, for Ghostscript's sake. */
#ifndef DS_JOB_JOB_H
#define DS_JOB_JOB_H

#include <stdbool.h>

#include "delivery/device.h"
#include "input/request.h"
#include "job/plan.h"
#include "layout/inspector.h"
#include "merge/merge.h"

typedef struct ds_job ds_job;

/* Parses the options and decides the kind of the file. Close the job even if this fails. */
bool ds_job_open(ds_job **job, const ds_request *request, ds_error *err);

/* Accepts NULL. */
void ds_job_close(ds_job *job);

/* For a designer, before the job is planned. The inspector must outlive the job, which can then be
 * drawn in spite of its design's faults, and cannot be printed. */
void ds_job_inspect(ds_job *job, const ds_inspector *inspector);

/* Meets every problem that printing would meet. With strict=on, any warning fails it. A job that
 * has failed is good only for ds_job_get_plan and ds_job_print_refusal. */
bool ds_job_plan(ds_job *job, ds_error *err);

/* Warns of the faults of ZPL or ESC/POS that passes through, which printing does not look for. Call
 * it before planning, so that strict=on counts them. It does nothing for other jobs. */
void ds_job_lint_raw(const ds_job *job);

const ds_plan *ds_job_get_plan(const ds_job *job);

/* All NULL unless the job has been planned and makes its own labels. */
ds_merge_parts ds_job_get_parts(const ds_job *job);

/* The queue that is to get the job's packing slips, or NULL. */
const char *ds_job_slips_queue(const ds_job *job);

/* For a job that has been planned: gives a PDF of the packing slips of each file that has any. */
bool ds_job_give_slips(const ds_job *job, bool (*take)(void *context, FILE *pdf, ds_error *err),
                       void *context, ds_error *err);

/* Gives a page of a document as it came, if there is that page in that file; both count from 1. */
bool ds_job_give_page(const ds_job *job, int file, int page,
                      bool (*take)(void *context, ds_page *page, ds_error *err), void *context,
                      ds_pitch *pitch, ds_error *err);

/* Hands one label of the plan to the sink, once and by itself, without drawing any other. */
bool ds_job_draw_label(ds_job *job, int number, const ds_sink *sink, ds_error *err);

/* These two plan the job first if that has not been done. Only a document, unless strict=on or its
 * slips go elsewhere, is instead checked as it goes, so that its first label need not wait for its
 * last. A cancel ends them after the current label, without an error. */

/* Hands each sheet to the sink, exactly as it would be sent. A file that is already in the
 * printer's language is read back into sheets. */
bool ds_job_draw(ds_job *job, const ds_sink *sink, ds_error *err);

/* Writes the printer's bytes. Whatever goes wrong, they end on a whole label. A file that is
 * already in the printer's language passes through untouched. Only this uses up a counter's
 * numbers. */
bool ds_job_print(ds_job *job, const ds_device *device, ds_error *err);

/* Asks the printer once, for the device to hear. */
bool ds_job_ask_status(const ds_job *job, const ds_device *device, bool only_reaches, bool *answers,
                       ds_error *err);

/* The same before a job is opened, but only if the printer can tell which roll it has. */
bool ds_job_ask_roll(const ds_request *request, const ds_device *device, ds_error *err);

/* For a job that is about to print: adds the options under which the same file gives the same
 * labels again, with the same dates and serial numbers. */
bool ds_job_pin(const ds_job *job, ds_options *again, ds_error *err);

/* The label of the plan that is the job's nth to leave the printer; 0 for a notice. Only for a job
 * that makes its own labels. */
int64_t ds_job_planned_label(const ds_job *job, int64_t n);

/* Whether another job has moved the counter on since this one was planned, so that a preview must
 * plan again to show the next number. */
bool ds_job_is_outdated(const ds_job *job);

/* Those of its first and its last label. Both are empty if it has none. */
bool ds_job_serials(const ds_job *job, char first[DS_SERIAL_SIZE], char last[DS_SERIAL_SIZE],
                    ds_error *err);

/* These labels have come out; or else they are about to be sent. */
bool ds_job_remember(ds_job *job, int64_t first, int64_t last, bool are_sure, ds_error *err);

/* After a job has been refused, prints a label with the reason if error-label=on asks for one. */
bool ds_job_print_refusal(const ds_job *job, const char *reason, const ds_device *device,
                          ds_error *err);

#endif
