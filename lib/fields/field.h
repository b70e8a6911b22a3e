/* field.h - what is known of each field. The fields themselves are in table.h. */
#ifndef DS_FIELDS_FIELD_H
#define DS_FIELDS_FIELD_H

#include <stdbool.h>

/* A nutrient is a field with its cell, and another with its unit. */
#define NUTRIENT(id, name, title)                                                                  \
    FIELD(id, NULL, name, title, DS_TEXT, DS_FALSE)                                                \
    FIELD(id##_TEXT, ds_nutrient_add, name "_text", title " with its unit", DS_TEXT, DS_FALSE, 0,  \
          name)

typedef enum {
#define FIELD(id, ...) DS_FIELD_##id,
#include "fields/table.h"
#undef FIELD
    DS_FIELD_COUNT,
    DS_OWN_FIELD = DS_FIELD_COUNT /* any other name: a user's column, a caption, or today */
} ds_field;

/* In all but a text, a placeholder such as N/A means that the cell is empty. */
typedef enum {
    DS_TEXT,
    DS_WORDS,
    DS_CODE,
    DS_BARCODE,
    DS_MONEY,  /* of a product */
    DS_AMOUNT, /* of an order, and of either sign */
    DS_PERCENT,
    DS_MEASURE,
    DS_NUMBER_OF,
    DS_DATE,
    DS_DURATION,
    DS_YES_OR_NO,
    DS_ROW_KIND,
} ds_field_type;

/* What a label is if the field is wrong, cut short or left off. */
typedef enum { DS_POORER, DS_FALSE, DS_UNSAFE } ds_harm;

enum {
    DS_BASIC = 1 << 0,     /* of any product, so that its heading marks a table */
    DS_SUBJECT = 1 << 1,   /* it says what the label is for */
    DS_UNIQUE = 1 << 2,    /* no two rows may have one value in a barcode */
    DS_JOINED = 1 << 3,    /* it takes every column that is meant for it */
    DS_WRITTEN = 1 << 4,   /* in a text, the locale writes it as a price */
    DS_REWORKED = 1 << 5,  /* its function runs even where it is given */
    DS_EXPIRES = 1 << 6,   /* a label is unsafe once this day has passed */
    DS_INHERITED = 1 << 7, /* a variant without it has its product's */
    DS_OF_PARENT = 1 << 8, /* the same, but only in a row that is no more than a variant */
    DS_OF_SALE = 1 << 9,   /* it counts only beside a sale price or a discount */
    DS_OF_ADDRESS = 1 << 10,
    DS_WITH_INGREDIENTS = 1 << 11, /* a label that has those must not leave it off */
};

typedef struct {
    const char *name, *title;
    ds_field_type type;
    ds_harm harm;
    unsigned traits;
    const char *sources; /* "a|b", or NULL */
} ds_field_spec;

/* DS_OWN_FIELD has one too. */
extern const ds_field_spec ds_field_specs[DS_FIELD_COUNT + 1];

static inline const char *ds_field_name(ds_field field)
{
    return ds_field_specs[field].name;
}

static inline bool ds_field_is(ds_field field, unsigned trait)
{
    return ds_field_specs[field].traits & trait;
}

/* Capitals, spaces, hyphens and underscores do not count. */
ds_field ds_field_find(const char *name);

/* Those that it is worked out from, up to DS_OWN_FIELD. */
const ds_field *ds_field_sources(ds_field field);

/* A name from a template, looked up once. */
typedef struct {
    ds_field id;
    const char *name;
} ds_field_ref;

static inline ds_field_ref ds_field_ref_to(ds_field field)
{
    return (ds_field_ref){field, ds_field_name(field)};
}

/* What a template does with each field. Starts as {0}. */
typedef struct {
    bool names[DS_FIELD_COUNT + 1];   /* it, outside any [each] */
    bool needs[DS_FIELD_COUNT + 1];   /* it, or one that is worked out from it */
    bool encodes[DS_FIELD_COUNT + 1]; /* it in a barcode */
} ds_field_uses;

void ds_field_uses_add(ds_field_uses *uses, ds_field field);

#endif
