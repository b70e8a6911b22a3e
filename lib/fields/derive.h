/* derive.h - the value of a field, whether it is given or worked out from others. */
#ifndef DS_FIELDS_DERIVE_H
#define DS_FIELDS_DERIVE_H

#include "fields/source.h"

bool ds_field_is_derived(ds_field field);

/* Adds the value of the filling's field, which has this name. *is_known tells whether there is such
 * a field at all. */
bool ds_field_add(const ds_fields *fields, const char *name, const ds_filling *to, bool *is_known);

/* Whether the field, or one that it follows from, may differ from one label to the next. */
bool ds_field_varies(const ds_fields *fields, ds_field_ref field);

#endif
