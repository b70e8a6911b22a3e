/* values.h - where a job's fields get their values: from the row's cell if it has text, else from
 * the job's options, else from the serial number. */
#ifndef DS_MERGE_VALUES_H
#define DS_MERGE_VALUES_H

#include <glib.h>
#include <stdbool.h>

#include "fields/source.h"
#include "merge/serial.h"
#include "product/products.h"

typedef struct {
    const ds_options *options;
    const ds_field_uses *uses;
    const char *locale;
    const char *given[DS_FIELD_COUNT]; /* by an option; or NULL */
    ds_field_ref barcode_fallback;     /* whose name may be NULL */

    const ds_products *products;   /* whose current row fills the fields; may be NULL */
    int unmatched[DS_FIELD_COUNT]; /* a column that the template names by its heading alone */
    GHashTable *own;               /* what each of the other names has turned out to be */

    char serial[DS_SERIAL_SIZE];
    char index[12], count[12]; /* of the label in its run: 2 of 5 */
} ds_values;

void ds_values_open(ds_values *values, const ds_options *options, const ds_settings *settings,
                    const ds_field_uses *uses);
void ds_values_close(ds_values *values);

/* For products whose columns are matched, or NULL. */
void ds_values_take_from(ds_values *values, const ds_products *products);

/* The column that fills a field, or DS_NO_COLUMN. */
int ds_values_column(const ds_values *values, ds_field_ref field);

/* The `get` of a ds_fields whose context is a ds_values. */
ds_field_value ds_values_get(const void *context, ds_field_ref field);

#endif
