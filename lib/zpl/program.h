/* program.h - reads a ZPL program as a printer would, and hands on each format that prints. */
#ifndef DS_ZPL_PROGRAM_H
#define DS_ZPL_PROGRAM_H

#include <stdbool.h>
#include <time.h>

#include "base/cancel.h"
#include "zpl/format.h"

typedef struct {
    FILE *file;
    ds_pitch pitch; /* that it was written for, unless it says */
    ds_cancel cancel;
    const ds_report *report;

    /* Sets *enough to end the reading there. */
    bool (*take)(void *context, const ds_zpl_format *format, bool *enough, ds_error *err);
    void *context;

    struct tm now; /* the year is 0 if it is not known */
    off_t *offset; /* is set to that of the command which the report is told of; may be NULL */
} ds_zpl_program;

bool ds_zpl_program_run(const ds_zpl_program *program, ds_error *err);

#endif
