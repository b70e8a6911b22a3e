/* fields.h - the values of {fields}. They are filled in after parsing, so never become markup. */
#ifndef DS_LABEL_FIELDS_H
#define DS_LABEL_FIELDS_H

#include <stdbool.h>
#include <time.h>

#include "base/buffer.h"
#include "label/money.h"
#include "symbol/encode.h"

/* Of one text once it is filled in, which may be an inline image. */
enum { DS_MOST_FILLED_MB = 16 };

typedef struct {
    /* NULL if there is no such field. */
    const char *(*get)(const void *context, const char *name);
    const void *context;

    ds_market market;
    const char *unit_price_per; /* may be NULL */
    struct tm today;
    const ds_encoding *encoding; /* how the job reads a barcode, for {gtin} */
} ds_fields;

/* Adds the text with its fields filled in. `for_reading` writes prices in the market's way, and is
 * false for data that goes into a symbol or is parsed. On an error, *failed_at is where in the
 * text. */
bool ds_fields_fill(const ds_fields *fields, const char *text, bool for_reading, ds_buffer *out,
                    const char **failed_at, const ds_report *report, ds_error *err);

/* Adds the value of one field; an unknown one has none. */
bool ds_fields_value(const ds_fields *fields, const char *name, ds_buffer *out,
                     const ds_report *report, ds_error *err);

/* Whether the text has a {name} in it. */
bool ds_fields_mentioned(const char *text, const char *name);

#endif
