/* required.h - the fields that a template cannot do without. */
#ifndef DS_COLUMNS_REQUIRED_H
#define DS_COLUMNS_REQUIRED_H

#include <stdbool.h>

#include "fields/field.h"

/* Whether the template shows a name, a price or a barcode, and a label is not whole without it: a
 * pallet has an SSCC and no barcode. */
bool ds_field_is_required(const ds_field_uses *uses, ds_field field);

#endif
