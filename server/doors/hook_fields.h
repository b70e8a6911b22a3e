/* hook_fields.h - from a request's values to a template's fields.
 *
 * A mapping gives each field a path such as details.product.name or items.0.sku. Of several with |
 * between, the first that has a value counts. One must have, unless a ? ends them. With no mapping,
 * each plain value at the top fills the field of its own name. */
#ifndef DS_SERVER_DOORS_HOOK_FIELDS_H
#define DS_SERVER_DOORS_HOOK_FIELDS_H

#include "server/exchange.h"

bool hook_fields_check(json_t *mapping, ds_error *err);

/* Reads the query, and a body of JSON or of a form. It stores an object of field-NAME options, in
 * which the field "copies" is that option. */
bool hook_fields_read(const exchange *x, json_t *mapping, json_t **options, ds_error *err);

#endif
