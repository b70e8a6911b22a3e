/* job.h - runs a job from its file and options to sheets, or to the printer's bytes. */
#ifndef DS_JOB_JOB_H
#define DS_JOB_JOB_H

#include <signal.h>
#include <stdbool.h>

#include "job/input.h"
#include "job/options.h"
#include "printer/model.h"

typedef struct {
    const ds_model *model;
    const ds_options *options;
    ds_input *input;
    const char *scratch_folder;
    const ds_report *report;

    /* cups-filters made the input from another format, and has seen to copies, pages and scaling.
     */
    bool converted;

    /* Once this is set, the job ends after the current label, without an error. May be NULL. */
    const volatile sig_atomic_t *cancelled;

    /* Told of each label that has been written, with its number of copies. May be NULL. */
    void (*sent)(void *context, int copies);
    void *context;
} ds_job;

/* Hands each sheet to the sink, exactly as it would be sent. A file that is already in the
 * printer's language is read back into sheets. */
bool ds_job_run(const ds_job *job, const ds_sink *sink, ds_error *err);

/* Writes the printer's bytes. Whatever goes wrong, they end on a whole label. A file that is
 * already in the printer's language passes through untouched. */
bool ds_job_print(const ds_job *job, int descriptor, ds_error *err);

#endif
