/* runs.h - an element's content, as stretches of literal text and fields.
 *
 * Content is parsed once. What fills a field is only ever added to the result, so it cannot become
 * markup. */
#ifndef DS_MARKUP_RUNS_H
#define DS_MARKUP_RUNS_H

#include <stdbool.h>

#include "base/buffer.h"
#include "fields/field.h"

/* It looks like a field, and stands for a line break. */
#define DS_NEW_LINE "{newline}"

enum { DS_FIELD_NAME_SIZE = 128 };

typedef struct {
    enum {
        DS_RUN_LITERAL,
        DS_RUN_FIELD,
        DS_RUN_DATE,      /* {best_before:%d.%m.} */
        DS_RUN_SHELF_LIFE /* {today+{days}}, whose name is the inner field's */
    } kind;
    const char *text; /* a field's is its name, and ends in a zero */
    size_t size;
    int offset;         /* in characters from the start of the content */
    const char *format; /* of those two; may be NULL */
    ds_field field;
} ds_run;

/* Starts as {0}. */
typedef struct {
    DS_ARRAY(ds_run) list;
    size_t written_size; /* of the content as it was written */
} ds_runs;

/* The runs point into the text, in which each field's closing brace becomes a zero. */
bool ds_runs_parse(ds_runs *runs, char *text, ds_error *err);

/* A text in which nothing is special. */
bool ds_runs_literal(ds_runs *runs, const char *text, ds_error *err);

void ds_runs_free(ds_runs *runs);

bool ds_runs_use(const ds_runs *runs, ds_field field);

/* Whether they are this field and nothing else. */
bool ds_runs_are(const ds_runs *runs, ds_field field);

/* What follows "today" in the name of a date, such as "+90:%d.%m."; NULL for any other field. */
const char *ds_date_field_rest(const char *name);

#endif
