/* files.h - the templates, images and tables that a job names.
 *
 * A filter opens no path that a job gives. It finds a file inside the job, or by its bare name in
 * the template folder. */
#ifndef DS_JOB_FILES_H
#define DS_JOB_FILES_H

#include <stdbool.h>

#include "job/job.h"

enum { DS_MOST_FILE_MB = 64 };

typedef struct {
    const char *name;
    const char *markup;
} ds_template;

extern const ds_template ds_built_in_templates[];
extern const int ds_built_in_template_count;

/* Reads a regular file, if there is one at that path. */
bool ds_files_read(const char *path, ds_buffer *bytes, bool *found, ds_error *err);

/* `kind` is for the error: "image", say. */
bool ds_files_load(const ds_job *job, const char *name, const char *kind, ds_buffer *bytes,
                   ds_error *err);

/* An installed template hides a built-in one of the same name. */
bool ds_files_load_template(const ds_job *job, const char *name, ds_buffer *bytes, bool *built_in,
                            ds_error *err);

#endif
