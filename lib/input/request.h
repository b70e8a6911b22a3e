/* request.h - all that a job is opened with. The library takes nothing from its surroundings. */
#ifndef DS_INPUT_REQUEST_H
#define DS_INPUT_REQUEST_H

#include <glib.h>
#include <stdbool.h>
#include <time.h>

#include "base/cancel.h"
#include "input/files.h"
#include "input/input.h"
#include "printer/model.h"

/* The job keeps a copy of this, and what it points to must outlive the job. */
typedef struct {
    const ds_model *model;
    const ds_options *options;
    const ds_input *input;

    /* A person typed the options, so one that is not known is worth a warning. */
    bool options_were_typed;

    /* The file was submitted in another format. If it is a raster now, cups-filters made it, and
     * has seen to copies, pages and scaling. */
    bool was_converted;

    /* What prints cannot be recorded, so a job that depends on that is refused. */
    bool has_no_journal;

    /* Where the queue keeps ZPL's stored files; NULL for a job of no queue. */
    const char *memory_path;
    GHashTable *(*unended_jobs)(void); /* see port/memory_file.h; may be NULL */

    /* For a job whose turn in CUPS has come: its number, and whether it had ended before. */
    int cups_id;
    bool is_restarted;

    const char *scratch_folder;
    struct tm today;
    ds_files files;

    ds_report report; /* for all but the error that a call fails with; `take` may be NULL */
    ds_cancel cancel;
} ds_request;

#endif
