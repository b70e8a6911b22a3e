/* head.h - what a design says of itself, apart from its elements. */
#ifndef DS_MARKUP_HEAD_H
#define DS_MARKUP_HEAD_H

#include <glib.h>
#include <stdbool.h>
#include <stdio.h>

#include "markup/element.h"

enum { DS_MOST_DECLARATIONS = 500 };

/* Starts as {0}. Lines with errors count as far as they can be read. */
typedef struct {
    /* The first [label], or one with no settings: its title, media, canvas and numbering. */
    const ds_element *label;
    ds_element *questions; /* the [ask] elements, in a list */
    ds_element *samples;   /* the [sample] elements; several of one name are a value's lines */

    /* Only ds_head_read_all fills these, with strings in the order of their first use. */
    GPtrArray *fields; /* as they are written; no {today} */
    GPtrArray *files;  /* the pictures and font files that it names outright */

    ds_element *own_label;
} ds_head;

/* These read UTF-8 markup from its start, up to [data], and rewind it. They fail only at a limit or
 * with the system: the markup's errors are for ds_markup_next to find. Free the head whatever
 * happens. */
bool ds_head_read(ds_head *head, FILE *markup, ds_error *err);
bool ds_head_read_all(ds_head *head, FILE *markup, ds_error *err);

/* The same as ds_head_read_all, for markup in memory. */
bool ds_head_read_text(ds_head *head, const char *markup, size_t size, ds_error *err);

/* The sample value of a field, for g_free; NULL if it has none. */
char *ds_head_sample(const ds_head *head, const char *name);

void ds_head_free(ds_head *head);

#endif
