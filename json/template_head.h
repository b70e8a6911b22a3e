/* template_head.h - what a template says of itself, as JSON. */
#ifndef DS_JSON_TEMPLATE_HEAD_H
#define DS_JSON_TEMPLATE_HEAD_H

#include <jansson.h>

#include "base/error.h"

/* Its "questions", "samples" and "fields", the "files" that it names, whether it "repeats" lines
 * for a list's items, and if it has them its "title", "counter" and "serial_start". NULL if the
 * system fails. */
json_t *json_of_template_head(const char *markup, size_t size, ds_error *err);

#endif
