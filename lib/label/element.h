/* element.h - one line of markup, parsed. */
#ifndef DS_LABEL_ELEMENT_H
#define DS_LABEL_ELEMENT_H

#include <stdbool.h>

#include "base/length.h"
#include "base/media.h"
#include "image/reduce.h"
#include "symbol/symbology.h"

/* The order counts: TEXT to IMAGE have content, all before ELSE become elements of the tree, and
 * NEXT to DRAWER end a label. */
typedef enum {
    DS_TAG_LABEL,
    DS_TAG_TEXT,
    DS_TAG_PRICE,
    DS_TAG_BARCODE,
    DS_TAG_IMAGE,
    DS_TAG_RULE,
    DS_TAG_SPACE,
    DS_TAG_ROW,
    DS_TAG_COLUMN,
    DS_TAG_IF,
    DS_TAG_ELSE,
    DS_TAG_END,
    DS_TAG_NEXT,
    DS_TAG_CUT,
    DS_TAG_DRAWER,
    DS_TAG_DATA,
    DS_TAG_COMMENT,
} ds_tag;

/* A length, or a share of something that depends on the setting. */
typedef struct {
    ds_length length;
    int permille;
} ds_size;

static inline bool ds_size_is_set(ds_size size)
{
    return size.permille > 0 || size.length.unit != DS_LENGTH_UNSET;
}

typedef enum { DS_ALIGN_UNSET, DS_ALIGN_START, DS_ALIGN_MIDDLE, DS_ALIGN_END } ds_align;

/* What rows, columns and the label hand down to the elements in them. */
typedef struct {
    ds_align align;
    const char *font;
    ds_size size;
    bool fit, bold, italic;
} ds_look;

typedef struct {
    const char *subject; /* a field, or label-width, label-height or roll */
    bool negated;
    const char *relation; /* one of = != < <= > >=, or NULL for "has a value" */
    const char *value;
} ds_condition;

enum { DS_MOST_SYMBOL_SETTINGS = 12 };

typedef struct ds_element {
    ds_tag tag;
    int line, column; /* of the content, or of the tag if there is none */
    bool plain;       /* a line without a tag */
    const char *content;
    struct ds_element *next, *first, *otherwise;

    ds_look look;
    ds_align valign;
    ds_size width, height, x, y, gap, padding, border, margin;
    int turns;
    bool invert;

    ds_size most, least; /* of type; for a barcode, the most that its bars grow to by themselves */
    int lines;
    bool strike, underline;
    enum { DS_CENTS_UNSET, DS_CENTS_RAISED, DS_CENTS_LEVEL } cents;
    ds_halftone halftone;
    ds_media media;
    ds_condition condition;

    /* They go on top of the job's, so they wait as text. */
    ds_symbology symbology;
    struct {
        const char *name, *value;
    } symbol_settings[DS_MOST_SYMBOL_SETTINGS];
    int symbol_setting_count;

    char *text; /* which the strings above point into; it lies just after the element */
} ds_element;

/* Parses a line that is not blank. Free the element with free(). */
bool ds_element_parse(const char *line, int number, ds_element **element, ds_error *err);

/* Whether the line opens with a tag that we know, or with a slip for one. */
bool ds_line_has_tag(const char *line);

/* Whether it opens with this very tag. */
bool ds_line_opens_with(const char *line, ds_tag tag);

/* `value` is NULL for a setting that is only a name. */
bool ds_element_set(ds_element *element, const char *name, const char *value, ds_error *err);

/* Puts the element's place before the error's text. */
bool ds_element_blame(const ds_element *element, ds_error *err);

#endif
