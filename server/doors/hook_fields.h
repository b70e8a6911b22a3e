/* hook_fields.h - from a request's values to a table of one row.
 *
 * A mapping gives each field a path such as details.product.name or items.0.sku. Of several with |
 * between, the first that has a value counts. One must have, unless a ? ends them. The other plain
 * values at the top are columns under their own names, which are matched as any table's are. */
#ifndef DS_SERVER_DOORS_HOOK_FIELDS_H
#define DS_SERVER_DOORS_HOOK_FIELDS_H

#include "server/exchange.h"

bool hook_fields_check(json_t *mapping, ds_error *err);

typedef struct {
    json_t *cells;        /* by their headings */
    json_t *options;      /* that say how to read them */
    ds_diagnostic remark; /* names what came; it has no code if the request could not be read */
} hook_row;

/* Reads the query, and a body of JSON or of a form. Free the row whatever happens. */
bool hook_fields_read(const exchange *x, json_t *mapping, bool takes_others, hook_row *row,
                      ds_error *err);
void hook_row_free(hook_row *row);

#endif
