/* field_source.h - where a label's fields come from, and how the job writes them. */
#ifndef DS_LAYOUT_FIELD_SOURCE_H
#define DS_LAYOUT_FIELD_SOURCE_H

#include <stdbool.h>
#include <time.h>

#include "symbol/encode.h"
#include "value/locale.h"
#include "value/price.h"

typedef struct {
    /* NULL if there is no such field. */
    const char *(*get)(const void *context, const char *name);
    /* The same for a sum: the number behind a workbook's format, or a price with the currency and
     * the unit of its heading. A size that gives no unit price is empty. */
    const char *(*meaning)(const void *context, const char *name);
    /* The same with the marks of a workbook's bold words. */
    const char *(*marked)(const void *context, const char *name);
    /* The heading of its column, which may have its unit; empty if there is none. */
    const char *(*heading)(const void *context, const char *name);
    /* Whether it may differ from one label to the next. */
    bool (*varies)(const void *context, const char *name);
    /* A field that the name is a near miss of, or NULL. */
    const char *(*similar)(const void *context, const char *name);
    const void *context;

    ds_price_style prices;
    ds_locale *locale;
    const char *unit_price_per; /* may be NULL */
    struct tm today;
    const ds_encoding *encoding; /* how the job reads a barcode, for {gtin} */
} ds_fields;

/* The field's text, or NULL if it is empty or unknown. */
const char *ds_field_given(const ds_fields *fields, const char *name);

typedef struct {
    char text[96];
} ds_measure;

/* A bare number gets the unit in its heading's brackets, or else `usual`, which may be empty. */
ds_measure ds_field_measure(const ds_fields *fields, const char *name, const char *usual);

bool ds_is_bare_number(const char *text);

/* For a field that is given. */
bool ds_field_read_price(const ds_fields *fields, const char *name, ds_price *price, ds_error *err);

/* An amount of zero or more, as a number that no locale can misread. */
void ds_field_add_sum(ds_decimal amount, ds_buffer *out);

bool ds_field_add_price(const ds_fields *fields, const ds_price *price, int decimals,
                        ds_buffer *out, ds_error *err);

#endif
