/* lengths.h - lengths that people type into a form or a cell, where a bare number is millimetres.
 */
#ifndef DS_FIELDS_LENGTHS_H
#define DS_FIELDS_LENGTHS_H

#include "fields/source.h"

bool ds_cell_length(const char *text, int *um, ds_error *err);

/* A bare number has its heading's unit. An empty field is 0. */
bool ds_field_length(const ds_fields *fields, ds_field field, int *um, ds_error *err);

/* The field's own length, with its unit. */
ds_derivation ds_length_add;

typedef struct {
    char text[24];
} ds_length_text;

ds_length_text ds_length_write(int um);

#endif
