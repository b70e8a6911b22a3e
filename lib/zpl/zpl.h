/* zpl.h - ZPL programs to sheets. Nothing of a program is passed on but the ink that it draws.
 *
 * command.c splits the file, program.c obeys it and gives formats, and label.c draws each. */
#ifndef DS_ZPL_ZPL_H
#define DS_ZPL_ZPL_H

#include <stdbool.h>
#include <stdio.h>
#include <time.h>

#include "page/context.h"
#include "zpl/fields.h"

enum { DS_ZPL_MOST_LABELS = 100000 };

/* A label is a format, or one of its serial numbers, with all its copies. */
typedef struct {
    FILE *file;
    ds_pitch pitch;          /* that it was written for */
    const ds_ranges *wanted; /* NULL for all */
    bool parts_copies;       /* each copy counts as a label */
    ds_cancel cancel;
    ds_zpl_glyphs *glyphs; /* which printing keeps from one call to the next */
    struct tm now;         /* for ^FC; the year is 0 if it is not known */
    off_t *offset; /* is set to that of the command which a report is told of; may be NULL */
} ds_zpl_source;

typedef struct {
    int labels;     /* in the file */
    int64_t copies; /* of the wanted ones */
} ds_zpl_count;

/* Draws nothing, so it is quick to find a job too large. */
bool ds_zpl_count_labels(const ds_zpl_source *source, ds_zpl_count *count, ds_error *err);

bool ds_zpl_print(const ds_zpl_source *source, const ds_page_context *printer, ds_error *err);

/* The labels dot for dot, as a ZPL printer would draw them. Without a stock, a sheet is as large as
 * its label, and has a pitch only if the file states one. */
bool ds_zpl_show(const ds_zpl_source *source, const ds_stock *stock, const ds_sink *sink,
                 const ds_report *report, ds_error *err);

typedef struct {
    bool (*visit)(void *context, const ds_zpl_label *label, const ds_report *report, ds_error *err);
    void *context;
} ds_zpl_visitor;

/* Hands on each wanted label undrawn, and reads on to the end to count the others. Like showing,
 * it only warns of what printing would refuse. */
bool ds_zpl_visit(const ds_zpl_source *source, ds_zpl_visitor visitor, const ds_report *report,
                  ds_zpl_count *count, ds_error *err);

#endif
