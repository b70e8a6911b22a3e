/* batch.h - markup printed once, for a run of serial numbers, or for each row of a table. */
#ifndef DS_JOB_BATCH_H
#define DS_JOB_BATCH_H

#include <stdbool.h>

#include "job/serial.h"
#include "job/sources.h"
#include "label/labeller.h"
#include "table/products.h"

enum { DS_MOST_TEMPLATE_ELEMENTS = 50000 };

typedef struct {
    const ds_source *source;
    const ds_sink *sink; /* for the sheets that page-ranges leaves */
    ds_labeller labeller;
    ds_fields fields;

    ds_markup markup;
    DS_ARRAY(ds_section) sections; /* once they have been loaded, to be printed over and over */
    const char *template_name;     /* NULL if the markup is the job's own file */
    bool built_in;

    const ds_products *products; /* whose current row fills the fields; may be NULL */
    int copies;                  /* of the labels being made */
    int64_t serials_used;
    bool serial_in_barcode;
    char serial[DS_SERIAL_SIZE];
} ds_batch;

/* Whatever happens, close it. */
bool ds_batch_open(ds_batch *batch, const ds_source *source, const ds_sink *sink, ds_error *err);
void ds_batch_close(ds_batch *batch);

/* The `get` of its fields: the row's cell, if it has text; else the job's option; else the serial
 * number. */
const char *ds_batch_field(const void *context, const char *name);

bool ds_batch_load(ds_batch *batch, FILE *markup, ds_error *err);

/* Whether the loaded markup uses a field. */
bool ds_batch_uses(const ds_batch *batch, const char *field);

/* How many different labels ds_batch_make makes. */
int64_t ds_batch_labels_a_row(const ds_batch *batch);

/* Fails if so many labels are too many, or the job's copies of those in page-ranges would be. */
bool ds_batch_within_limit(const ds_batch *batch, int64_t labels, ds_error *err);

/* Makes the loaded labels for the current row, once for each serial number. If not `printing` it
 * only checks them. */
bool ds_batch_make(ds_batch *batch, bool printing, const ds_report *report, ds_error *err);

/* Checks and then prints markup without a table, a label at a time. */
bool ds_batch_print_markup(ds_batch *batch, FILE *markup, ds_error *err);

/* Checks and then prints the barcode= option by itself, or the serial numbers as barcodes. */
bool ds_batch_print_barcodes(ds_batch *batch, ds_error *err);

#endif
