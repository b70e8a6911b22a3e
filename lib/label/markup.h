/* markup.h - a file of markup, read one label at a time. */
#ifndef DS_LABEL_MARKUP_H
#define DS_LABEL_MARKUP_H

#include <stdbool.h>
#include <stdio.h>

#include "base/buffer.h"
#include "label/element.h"

enum {
    DS_MOST_LINE_BYTES = 65536,
    DS_MOST_IMAGE_LINE_MB = 12,
    DS_MOST_SECTION_MB = 10, /* of text, which is all shaped at once */
    DS_MOST_NESTING = 32,
    DS_MOST_ELEMENTS_A_LABEL = 10000,
};

/* The elements up to a [next] or a [cut]. */
typedef struct {
    const ds_element *label; /* the latest [label], or one with no settings */
    ds_element *first;
    int element_count;
    bool cut, drawer;
    bool flows; /* it has plain lines, and so may go on to further labels */
} ds_section;

/* Starts as {file}; the file is UTF-8, as from ds_text_file_decode. */
typedef struct {
    FILE *file;
    int line;
    bool ended;
    ds_element *ahead;
    ds_element *labels; /* newest first */
    ds_buffer text;
} ds_markup;

/* *got is false at the end of the file, and at [data]. */
bool ds_markup_next(ds_markup *markup, ds_section *section, bool *got, ds_error *err);

void ds_section_free(ds_section *section);

/* Sections refer to the markup's [label] elements, so this comes last. */
void ds_markup_free(ds_markup *markup);

/* Frees the [label] elements that no section to come will use. */
void ds_markup_forget_labels(ds_markup *markup);

typedef struct {
    bool has_tags;
    off_t data_start; /* of the table after [data], or 0 */
    int data_line;    /* of the [data] itself */
} ds_markup_survey;

/* Looks through the file, and rewinds it. */
ds_markup_survey ds_markup_look(FILE *file);

/* Calls `visit` for each element in a section, until that gives true. */
bool ds_section_any(const ds_section *section,
                    bool (*visit)(const ds_element *element, const void *context),
                    const void *context);

#endif
