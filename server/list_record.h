/* list_record.h - a stored list, as the database has it.
 *
 * Beside its "file" and its "options" it has the file's "outline" (worker/outline.h), which is null
 * until a worker has seen it, and "sheets". Those hold by the name of each worksheet, or by "", all
 * that is about its cells: "corrections" (worker/carry.h), the "options" that name its columns, and
 * the name of its "shelf". "older" is the export before, and "earlier" what the list had then. */
#ifndef DS_SERVER_LIST_RECORD_H
#define DS_SERVER_LIST_RECORD_H

#include "base/error.h"
#include "json/wire.h"

bool list_find(const char *id, json_t **list, ds_error *err);

/* Fails unless the version is the list's, or is NULL. */
bool list_check_version(const json_t *list, const char *version, ds_error *err);

/* Stores it as its next version, unless somebody else has changed it since it was found. */
bool list_save(json_t *list, bool *is_saved, ds_error *err);

/* The worksheet that a value of sheet= means. NULL stands for the list's own choice. */
const char *list_sheet_name(const json_t *list, const char *wanted);

/* Its entry in "sheets", which is made if need be. */
json_t *list_sheet(json_t *list, const char *name);

/* Sets or, with null, removes options: those for columns in that worksheet, and others in the list.
 */
void list_set_options(json_t *list, const char *sheet, json_t *patch);

/* Gives a cell a text, or with NULL takes its correction back. */
void list_correct(json_t *sheet, const char *cell, const char *text);

/* The options that are in force for a worksheet, without its mends. */
json_t *list_options(json_t *list, const char *sheet);

#endif
