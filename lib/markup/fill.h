/* fill.h - an element's content with its fields filled in. */
#ifndef DS_MARKUP_FILL_H
#define DS_MARKUP_FILL_H

#include <stdbool.h>

#include "fields/derive.h"
#include "markup/runs.h"

/* Of one text once it is filled in, which may be an inline image. */
enum { DS_MOST_FILLED_MB = 16 };

/* Adds the content to `out`. After an error, *failed is the run at fault. */
bool ds_fields_fill(const ds_fields *fields, const ds_runs *runs, ds_purpose purpose,
                    ds_buffer *out, const ds_run **failed, const ds_report *report, ds_error *err);

/* Adds the value of one field; an unknown one has none. */
bool ds_fields_value(const ds_fields *fields, ds_field_ref field, ds_purpose purpose,
                     ds_buffer *out, const ds_report *report, ds_error *err);

#endif
