/* job.h - runs a job from its file and options to sheets, or to the printer's bytes. */
#ifndef DS_JOB_JOB_H
#define DS_JOB_JOB_H

#include <signal.h>
#include <stdbool.h>
#include <time.h>

#include "job/input.h"
#include "job/options.h"
#include "printer/model.h"

typedef struct {
    const ds_model *model;
    const ds_options *options;
    ds_input *input;
    const char *scratch_folder;
    const ds_report *report;

    /* cups-filters made the input from another format, and has seen to copies, pages and
     * scaling. */
    bool converted;

    /* Once this is set, the job ends after the current label, without an error. May be NULL. */
    const volatile sig_atomic_t *cancelled;

    struct tm today;

    /* Where templates and images are installed. */
    const char *template_folder;

    /* Reads a file that the job names by its path. NULL for a filter, which must not. *found is
     * false if there is no such file. */
    bool (*read_path)(void *context, const char *path, ds_buffer *bytes, bool *found,
                      ds_error *err);
    /* If not NULL, gets each file that the job used, as an option that carries it. */
    ds_options *attachments;

    /* Told how many labels are to come, where that is known; and of each label that has been
     * written, with its number of copies. Either may be NULL. */
    void (*expect)(void *context, int64_t labels);
    void (*sent)(void *context, int copies);
    /* Called between whole commands, before each label, if the model and the options allow the
     * printer to be asked. It may wait. May be NULL. */
    bool (*ask_status)(void *context, ds_error *err);
    void *context;
} ds_job;

bool ds_job_is_cancelled(const ds_job *job);

/* Whether the file is a CUPS command file that holds this command, such as "ReportStatus". */
bool ds_job_has_command(const ds_job *job, const char *command);

/* Whether the file is a CUPS, PWG or Apple raster. */
bool ds_job_is_raster(const ds_job *job);

/* Whether the file would go to the printer as it is. */
bool ds_job_is_raw(const ds_job *job);

/* Hands each sheet to the sink, exactly as it would be sent. A file that is already in the
 * printer's language is read back into sheets. */
bool ds_job_run(const ds_job *job, const ds_sink *sink, ds_error *err);

/* Writes the printer's bytes. Whatever goes wrong, they end on a whole label. A file that is
 * already in the printer's language passes through untouched. */
bool ds_job_print(const ds_job *job, int descriptor, ds_error *err);

#endif
