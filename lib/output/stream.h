/* stream.h - sheets out to the printer, each in one piece, with the cuts between them. */
#ifndef DS_OUTPUT_STREAM_H
#define DS_OUTPUT_STREAM_H

#include <stdbool.h>

#include "delivery/delivery.h"
#include "delivery/lockstep.h"
#include "printer/model.h"

typedef struct {
    ds_delivery delivery;
    ds_printer printer;
    ds_media media; /* of the sheets that name none of their own */
    /* So slow that the printer must not wait for the end of a run of equal labels. */
    bool slow_source;
    bool follows_till;      /* so a receipt that it does not cut is only fed to the tear bar */
    unsigned last_pulses;   /* to the drawers, after all else */
    bool keeps_drawer_shut; /* whatever the sheets and the mechanism say */

    /* The rest starts as zeros. */
    ds_buffer bytes;
    bool has_begun;
    ds_lockstep_state lockstep;
    int since_cut;
    /* A sheet waits until it is known whether the next is the same, to go as a count; and whether
     * it is the last, which is cut in any case. */
    ds_sheet held;
    int sheets_held; /* that were the same */
    int sheets_sent;
} ds_stream;

/* The `take` of a sink whose context is a ds_stream. */
bool ds_stream_take(void *context, ds_sheet *sheet, ds_error *err);

/* Closes the job, if anything was sent, and frees the stream's memory. */
bool ds_stream_end(ds_stream *stream, ds_error *err);

#endif
