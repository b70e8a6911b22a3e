/* stream.h - sheets out to the printer, each in one piece, with the cuts between them. */
#ifndef DS_JOB_STREAM_H
#define DS_JOB_STREAM_H

#include <stdbool.h>

#include "job/job.h"

/* Starts as {job, descriptor, printer}. */
typedef struct {
    const ds_job *job;
    int descriptor;
    ds_printer printer;
    ds_buffer bytes;
    int since_cut;
    ds_sheet held; /* until it is known whether it is the last, which is cut in any case */
} ds_stream;

/* The `take` of a sink whose context is a ds_stream. */
bool ds_stream_take(void *context, ds_sheet *sheet, ds_error *err);

/* Closes the job, if anything was sent, and frees the stream's memory. */
bool ds_stream_end(ds_stream *stream, ds_error *err);

#endif
