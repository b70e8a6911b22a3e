/* sources.h - from each kind of file to sheets. */
#ifndef DS_JOB_SOURCES_H
#define DS_JOB_SOURCES_H

#include <stdbool.h>

#include "job/job.h"
#include "job/settings.h"

typedef struct {
    const ds_job *job;
    const ds_settings *settings;
    const ds_stock *stock;
    const ds_sink *sink;
} ds_source;

/* Decodes a text file with the job's encoding and locale. */
bool ds_source_decode(const ds_source *source, FILE *file, FILE **text, ds_error *err);

/* PDF, PostScript, a picture or a raster. */
bool ds_source_is_pages(const ds_input *input);
bool ds_source_pages(const ds_source *source, ds_error *err);

/* Anything else: text, markup, a table, or options alone. All of it is checked before the first
 * sheet. */
bool ds_source_labels(const ds_source *source, ds_error *err);

#endif
