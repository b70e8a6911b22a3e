/* element.h - one line of markup, parsed. */
#ifndef DS_MARKUP_ELEMENT_H
#define DS_MARKUP_ELEMENT_H

#include <stdbool.h>

#include "base/halftone.h"
#include "base/length.h"
#include "base/media.h"
#include "markup/runs.h"
#include "markup/tags.h"
#include "options/table.h"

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
    ds_length x_height; /* the least */
    bool fit, bold, italic;
} ds_look;

/* What an [if] can test beside fields. */
#define DS_LABEL_SUBJECTS "label-width|label-height|label-ratio|roll|tape"

typedef struct {
    const char *subject; /* a field, or label-width, one of those above; the list of an [each] */
    bool negated;
    const char *relation; /* one of = != < <= > >=, or NULL for "has a value" */
    const char *value;
    ds_field field; /* that the subject names */
} ds_condition;

enum { DS_MOST_SYMBOL_SETTINGS = 12 };

/* The options that a [label] may carry, as they are written; NULL for those that it lacks. */
typedef struct {
    const char *counter, *start, *step, *each;
} ds_numbering;

typedef struct ds_element {
    ds_tag tag;
    const char *file; /* NULL for the job's own */
    int line, column; /* of the content, or of the tag if there is none; 0 if nobody wrote it */
    bool is_faulty;   /* it had an error, and is kept only so that more can be found */
    bool plain;       /* a line without a tag */
    bool in_loop;     /* inside an [each] */
    ds_runs content;
    struct ds_element *next, *first, *otherwise;

    ds_look look;
    ds_align valign;
    ds_size width, height, x, y, gap, padding, border, margin;
    ds_runs field_width; /* a width= with a field in it */
    int turns;
    bool invert;
    ds_size radius;
    enum { DS_APART, DS_OVER_BLACK, DS_OVER_WHITE, DS_OVER_CLEARED } over;
    enum { DS_SHAPE_UNSET, DS_SQUARE_LABEL, DS_ROUND_LABEL } shape;
    bool rising;

    ds_size most, least; /* of type; for a barcode, the most that its bars grow to by themselves */
    int lines;
    bool strike, underline;
    bool rich, whole, balanced;
    enum { DS_ELLIPSIS_AT_END, DS_ELLIPSIS_IN_MIDDLE } ellipsis;
    ds_runs bold_words;
    bool shelf, steady; /* of a price */
    enum { DS_CENTS_UNSET, DS_CENTS_RAISED, DS_CENTS_LEVEL } cents;
    ds_halftone halftone;
    ds_media media;
    ds_condition condition;

    bool canvas;
    bool as_tape;         /* on any stock */
    ds_length least_tape; /* the narrowest that it is of use on */
    const char *title;    /* of a [label] or an [ask] */
    ds_media sample_media;
    ds_numbering numbering;

    const char *declares; /* the field of an [ask] or a [sample] */
    const char *value;    /* its default, or its sample; may be NULL */
    const char *choices;  /* "a|b", or NULL */
    bool required;

    /* They go on top of the job's, so they wait until a label is made. */
    ds_symbology symbology;
    struct {
        const ds_option_spec *option;
        const char *value; /* NULL if it has fields in it */
        ds_runs runs;
    } symbol_settings[DS_MOST_SYMBOL_SETTINGS];
    int symbol_setting_count;

    char *text; /* which the strings above point into; it lies just after the element */
} ds_element;

/* An element with no settings, which keeps a copy of the text; NULL if memory ran out. */
ds_element *ds_element_create(ds_tag tag, const char *text);

/* Frees the element with those in it and after it. Accepts NULL. */
void ds_elements_free(ds_element *first);

/* Calls `visit` for each field in its condition, its content and its settings, until that gives
 * true. */
bool ds_element_any_field(const ds_element *element,
                          bool (*visit)(ds_field_ref field, const void *context),
                          const void *context);

/* Whether its content, its settings or its condition use a field. */
bool ds_element_uses(const ds_element *element, ds_field field);

/* Ingredients are whole whether or not the tag says so, since a cut may take an allergen. */
bool ds_element_is_whole(const ds_element *element);

static inline bool ds_element_has_numbering(const ds_element *label)
{
    const ds_numbering *n = &label->numbering;

    return n->counter || n->start || n->step || n->each;
}

/* Whether font= names a file, and not a family. Accepts NULL. */
bool ds_font_is_file(const char *font);

/* Gives a record the element's file, line and column. */
void ds_element_place(const ds_element *element, ds_diagnostic *diagnostic);

#endif
