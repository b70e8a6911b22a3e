/* tags.h - every tag, declared once. A symbology's name is a barcode tag too. */
#ifndef DS_MARKUP_TAGS_H
#define DS_MARKUP_TAGS_H

#include <stdbool.h>
#include <stddef.h>

#include "symbol/symbology.h"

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
    DS_TAG_TABLE,
    DS_TAG_EACH,
    DS_TAG_BOX,
    DS_TAG_LINE,
    DS_TAG_ELLIPSE,
    DS_TAG_ICON,
    DS_TAG_ASK,
    DS_TAG_SAMPLE,
    DS_TAG_COMMENT,
} ds_tag;

/* What a tag does to the tree of elements. */
typedef enum {
    DS_HAS_CONTENT,   /* an element that shows the rest of its line */
    DS_IS_FILLER,     /* an element without content */
    DS_OPENS_BLOCK,   /* an element that holds those up to its [end] */
    DS_STEERS,        /* only shapes the tree */
    DS_FOLLOWS_LABEL, /* belongs to the label before it */
    DS_DECLARES,      /* says something of a field, wherever it stands; see head.h */
} ds_tag_role;

/* The groups of settings that a tag may take; element_settings.c has their members. */
enum {
    DS_SETS_FRAME = 1 << 0,
    DS_SETS_BOX = 1 << 1,
    DS_SETS_TYPE = 1 << 2,
    DS_SETS_WRITING = 1 << 3,
    DS_SETS_PARAGRAPH = 1 << 4,
    DS_SETS_CENTS = 1 << 5,
    DS_SETS_SYMBOL = 1 << 6, /* with the job's options for symbols */
    DS_SETS_HALFTONE = 1 << 7,
    DS_SETS_THICKNESS = 1 << 8,
    DS_SETS_GAP = 1 << 9,
    DS_SETS_PAPER = 1 << 10,
    DS_SETS_SLOPE = 1 << 11,
    DS_SETS_QUESTION = 1 << 12,
};

typedef struct {
    const char *name;
    ds_tag_role role;
    unsigned settings;
    const char *shorthand; /* the setting whose value may stand after the brackets */
    /* Whether a line with it makes a text markup. Common words are too often something else. */
    enum { DS_MARKS_ALWAYS, DS_MARKS_WITH_SETTING, DS_MARKS_NEVER } marks;
} ds_tag_spec;

const ds_tag_spec *ds_tag_get(ds_tag tag);

typedef struct {
    const char *name; /* NULL if there is no such tag */
    ds_tag tag;
    ds_symbology symbology;
} ds_found_tag;

/* The first tag whose name matches: by ds_text_equal, say, or ds_text_resembles. */
ds_found_tag ds_tag_find(const char *typed, bool (*matches)(const char *typed, const char *name));

/* Writes the tags' names for a message. */
void ds_tags_list(char *text, size_t size);

#endif
