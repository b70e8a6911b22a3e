/* source.h - where a label's fields come from, and how the job writes them. */
#ifndef DS_FIELDS_SOURCE_H
#define DS_FIELDS_SOURCE_H

#include <stdbool.h>
#include <time.h>

#include "fields/field.h"
#include "symbol/encode.h"
#include "value/locale.h"
#include "value/price.h"

typedef struct {
    const char *text; /* NULL if there is no such field, and then so are the next two */
    /* For a sum: the number behind a workbook's format, or a price with the currency and the unit
     * of its heading. A size that gives no unit price is empty. */
    const char *meaning;
    const char *marked;  /* with the marks of a workbook's bold words */
    const char *heading; /* of its column, which may have its unit; NULL if it has no column */
    bool varies;         /* from one label to the next */
} ds_field_value;

typedef struct {
    ds_field_value (*get)(const void *context, ds_field_ref field);
    /* A field that the name is a near miss of, or NULL. */
    const char *(*similar)(const void *context, const char *name);
    const void *context;
    /* The field that a key of a list's item stands for. */
    ds_field (*field_of_key)(const char *key);

    const ds_field_uses *uses;
    ds_price_style prices;
    ds_locale *locale;
    const char *unit_price_per; /* may be NULL */
    unsigned by_the_ounce;      /* a bit for each ds_dimension whose unit prices all go by it */
    const char *allergen_words; /* may be NULL */
    struct tm today;
    bool is_sample;              /* a field that nothing fills shows its name */
    const ds_encoding *encoding; /* how the job reads a barcode */
} ds_fields;

/* For reading, prices are written in the locale's way, and rich text also has its bold. For a sum,
 * a field is what it means. */
typedef enum { DS_AS_TYPED, DS_FOR_READING, DS_FOR_RICH_TEXT, DS_FOR_SUMS } ds_purpose;

/* A field that is being filled in. */
typedef struct {
    ds_field field;
    ds_purpose purpose;
    ds_buffer *out;
    const ds_report *report;
    ds_error *err;
} ds_filling;

/* Adds the value of a field that is worked out. */
typedef bool ds_derivation(const ds_fields *fields, const ds_filling *to);

static inline ds_field_value ds_field_get(const ds_fields *fields, ds_field field)
{
    return fields->get(fields->context, ds_field_ref_to(field));
}

/* The field's text, or NULL if it is empty or unknown. */
const char *ds_field_given(const ds_fields *fields, ds_field field);

/* Empty if it has none. */
const char *ds_field_heading(const ds_fields *fields, ds_field field);

typedef struct {
    char text[96];
} ds_measure;

/* A bare number gets the unit in its heading's brackets, or else `usual`, which may be empty. */
ds_measure ds_field_measure(const ds_fields *fields, ds_field field, const char *usual);

bool ds_is_bare_number(const char *text);

/* For a field that is given. */
bool ds_field_read_price(const ds_fields *fields, ds_field field, ds_price *price, ds_error *err);

/* These add to the filling. The first is always true, and takes NULL for nothing. */
bool ds_fill_text(const ds_filling *to, const char *text);
bool ds_fill_price(const ds_fields *fields, const ds_filling *to, const ds_price *price);
bool ds_fill_price_to(const ds_fields *fields, const ds_filling *to, const ds_price *price,
                      int decimals);

#endif
