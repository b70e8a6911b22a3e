/* answers.h - what people have said about the columns of an export, used for its next file.
 *
 * Each export is {"name": TEXT, "headings": [TEXT], "options": {"column-price": HEADING, ...}}, and
 * the latest answered comes first. It is known by its headings, in any order, with a few added. */
#ifndef DS_COLUMNS_ANSWERS_H
#define DS_COLUMNS_ANSWERS_H

#include <jansson.h>
#include <stdbool.h>

#include "columns/contest.h"

/* How many headings a file has beyond the export's; or -1 if it is no file of that export. */
int ds_answers_count_added(const json_t *export, const json_t *headings);

/* Whether an answer says that no column fills its field. */
bool ds_answer_is_none(const char *answer);

/* Whether it leaves out money or what is unsafe to miss, which is decided for one file at a time.
 */
bool ds_answer_is_for_one_file(const char *option, const char *answer);

/* Gives columns to the fields that no option has chosen, and stores the export that each field's
 * answer is from. */
bool ds_answers_recall(ds_columns *columns, const ds_column_hints *hints,
                       const json_t *answered_in[DS_FIELD_COUNT], ds_error *err);

/* In place of settling the contest: asks again if a column that was not there then has a claim, or
 * if the answer was for one file and a column is plainly the field's. */
bool ds_answers_confirm(ds_contest *contest, const json_t *export, ds_error *err);

void ds_answers_tell(const ds_columns *columns, const ds_report *report);

#endif
