/* template.h - markup that is kept in memory, to be printed over and over. */
#ifndef DS_MERGE_TEMPLATE_H
#define DS_MERGE_TEMPLATE_H

#include <stdbool.h>

#include "markup/markup.h"

/* What a tape gets, unless the job names a template. */
#define DS_TAPE_TEMPLATE "line"

enum { DS_MOST_TEMPLATE_ELEMENTS = 50000 };

/* Starts with the first members of its markup, or as {0} to be built line by line. */
typedef struct {
    ds_markup markup;
    DS_ARRAY(ds_section) sections;
    ds_field_uses uses;
} ds_template;

/* Reads up to the end or to [data]. What has errors is loaded too, as far as that is possible.
 * Markup with nothing to print is an error, unless it `may_be_blank`. */
void ds_template_load(ds_template *template, bool may_be_blank, ds_errors *errors);

/* These two add an element to a template of one label: a text in which nothing is special, and a
 * line of our own markup. */
bool ds_template_add_text(ds_template *template, const char *text, ds_error *err);
bool ds_template_add_markup(ds_template *template, const char *line, ds_error *err);

bool ds_template_any(const ds_template *template, ds_visitor *visit, const void *context);

/* Whether it has a field of this name, even within an [each]. */
bool ds_template_names(const ds_template *template, const char *name);

bool ds_template_has_loop(const ds_template *template);

/* For markup, loaded or not, that has no section. It is false. */
bool ds_template_fail_empty(const ds_markup *markup, ds_errors *errors);

/* Whether it puts {barcode} into a symbol, such as a QR code, that takes any text. */
bool ds_template_names_symbology(const ds_template *template);

void ds_template_free(ds_template *template);

#endif
