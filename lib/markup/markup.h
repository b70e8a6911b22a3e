/* markup.h - a file of markup, read one label at a time.
 *
 * Reading goes on after an error, so that the user hears of them all at once. */
#ifndef DS_MARKUP_MARKUP_H
#define DS_MARKUP_MARKUP_H

#include <stdbool.h>
#include <stdio.h>

#include "markup/element.h"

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
    bool flows;     /* it has plain lines, and so may go on to further labels */
    bool is_faulty; /* it had errors: its fields can be checked, but it cannot be laid out */
} ds_section;

/* The start of a line, and the number of the one before it. */
typedef struct {
    int64_t offset;
    int line;
} ds_line_mark;

/* All that it takes to read on from the start of a section. */
typedef struct {
    ds_line_mark start;
    ds_line_mark label; /* of the [label] in force; its offset is -1 if there is none */
} ds_markup_mark;

/* Starts with its first three members. */
typedef struct {
    FILE *file;       /* UTF-8, at its start */
    const char *name; /* for messages; NULL for the job's own file */
    bool hides_lines; /* the user has not seen them, so their numbers would only confuse */

    int line;
    bool ended;
    ds_element *ahead;
    ds_element *labels; /* newest first */
    ds_line_mark latest_mark, label_mark;
    ds_buffer text;
} ds_markup;

/* False at the end of the file, at [data], and after a fatal error; there is then no section to
 * free. */
bool ds_markup_next(ds_markup *markup, ds_section *section, ds_errors *errors);

/* Where the next section starts, and how to come back there. */
ds_markup_mark ds_markup_here(const ds_markup *markup);
bool ds_markup_go_to(ds_markup *markup, ds_markup_mark mark, ds_error *err);

void ds_section_free(ds_section *section);

/* Frees the [label] elements that no section to come will use. */
void ds_markup_forget_labels(ds_markup *markup);

/* Sections refer to the markup's [label] elements, so this comes last. */
void ds_markup_free(ds_markup *markup);

/* Calls `visit` for each element in a section, until that gives true. */
typedef bool ds_visitor(const ds_element *element, const void *context);
bool ds_section_any(const ds_section *section, ds_visitor *visit, const void *context);

/* Adds what its elements do with each field. */
void ds_section_add_uses(const ds_section *section, ds_field_uses *uses);

#endif
