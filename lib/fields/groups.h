/* groups.h - the fields that a design may show, under titles for people. */
#ifndef DS_FIELDS_GROUPS_H
#define DS_FIELDS_GROUPS_H

#include "fields/field.h"

/* The title of the field's part of the table; NULL for a field that only steers others. */
const char *ds_field_group(ds_field field);

#endif
