/* blanks.h - refuses a document of which nothing would show.
 *
 * Its pages are drawn as they print, so blank labels are held back until one has ink. */
#ifndef DS_JOB_BLANKS_H
#define DS_JOB_BLANKS_H

#include "base/sheet.h"

/* Starts as {next}. */
typedef struct {
    const ds_sink *next;
    bool has_ink;
    DS_ARRAY(ds_sheet) held; /* with only the size of their dots */
} ds_blanks;

/* For a ds_sink. */
bool ds_blanks_take(void *context, ds_sheet *sheet, ds_error *err);

/* Frees it, and gives `ok` unless more fails. The report may allow a job that was all blank. */
bool ds_blanks_end(ds_blanks *blanks, bool ok, const ds_report *report, ds_error *err);

#endif
