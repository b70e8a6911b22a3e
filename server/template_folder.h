/* template_folder.h - the installed templates and pictures, which the filter reads too. */
#ifndef DS_SERVER_TEMPLATE_FOLDER_H
#define DS_SERVER_TEMPLATE_FOLDER_H

#include "base/error.h"
#include "json/wire.h"

/* Call it before any thread starts. */
void template_folder_find(void);

const char *template_folder_path(void);
const char *template_folder_counters(void);

/* A value that changes whenever a file there does, or with `with_memory` a counter or a shelf. */
json_t *template_folder_stamp(bool with_memory);

/* Fails unless the name is one that can lead nowhere else. */
bool template_folder_check_name(const char *name, ds_error *err);

/* *bytes is NULL if there is no such file. `changed`, in seconds since 1970, may be NULL. */
bool template_folder_load(const char *name, GBytes **bytes, gint64 *changed, ds_error *err);

/* The file is whole and on the disk when this returns. */
bool template_folder_save(const char *name, GBytes *bytes, ds_error *err);
bool template_folder_delete(const char *name, ds_error *err);

#endif
