/* files.h - the templates, images and tables that a job names.
 *
 * A filter opens no path that a job gives. It finds a file inside the job, or by its bare name in
 * the template folder. A list may come from anyone, so no front end lets a field name a picture
 * outside the list's folder and the template folder. */
#ifndef DS_INPUT_FILES_H
#define DS_INPUT_FILES_H

#include <stdbool.h>

#include "options/given.h"

enum { DS_MOST_FILE_MB = 64 };

typedef enum {
    DS_FILE_TEMPLATE,
    DS_FILE_IMAGE,
    DS_FILE_FIELD_IMAGE, /* one whose name a field had a part in; it never reaches `read_path` */
    DS_FILE_OLDER_TABLE
} ds_file_use;

typedef struct {
    const char *template_folder; /* where templates and images are installed; may be NULL */
    const char *counter_folder;  /* may be NULL */
    const char *shelf_folder;    /* may be NULL */
    const char *list_path; /* of the job's file, if pictures may lie beside it; else NULL or "-" */

    /* Reads a file that the job names by its path; *found is false if there is none. NULL where
     * the user's files are out of reach. */
    bool (*read_path)(void *context, const char *path, ds_file_use use, ds_buffer *bytes,
                      bool *found, ds_error *err);
    void *context;

    /* If not NULL, gets each file that the job used, as an option that carries it. */
    ds_options *attachments;
} ds_files;

typedef struct {
    const char *name;
    const char *markup;
} ds_built_in_template;

extern const ds_built_in_template ds_built_in_templates[];
extern const int ds_built_in_template_count;

/* Reads a regular file, if there is one at that path. */
bool ds_files_read(const char *path, ds_buffer *bytes, bool *found, ds_error *err);

/* An image or an older table. The options are the job's, which may carry the file. */
bool ds_files_load(const ds_files *files, const ds_options *options, const char *name,
                   ds_file_use use, ds_buffer *bytes, ds_error *err);

/* An installed template hides a built-in one of the same name. */
bool ds_files_load_template(const ds_files *files, const ds_options *options, const char *name,
                            ds_buffer *bytes, bool *built_in, ds_error *err);

#endif
