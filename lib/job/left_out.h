/* left_out.h - what a Zebra would have kept from the formats that a job leaves out.
 *
 * A file often sets its encoding and origin, or downloads its logo, only once. Labels that are
 * printed without those before them must still find all that in the printer. */
#ifndef DS_JOB_LEFT_OUT_H
#define DS_JOB_LEFT_OUT_H

#include <glib.h>

#include "zpl/formats.h"

typedef struct {
    off_t start, end; /* in the file */
    char key[72];
} ds_download;

/* Starts as zeros. The arrays are NULL while the printer has missed nothing. */
typedef struct {
    GArray *settings;  /* as in port/settings.h */
    GArray *downloads; /* of ds_download, in the file's order */
} ds_left_out;

/* Takes note of a part. One that is sent all the same may undo what came before it. */
bool ds_left_out_add(ds_left_out *missed, FILE *file, const ds_zpl_part *part, bool is_sent,
                     ds_error *err);

void ds_left_out_clear(ds_left_out *missed);

#endif
