/* zpl_job.h - makes a piece of a stream of ZPL into a job that stands alone.
 *
 * The job starts with the settings that earlier formats left, and holds the stored files that it
 * recalls. So it prints the same on any printer, and at any later time. */
#ifndef DS_PORT_ZPL_JOB_H
#define DS_PORT_ZPL_JOB_H

#include "port/memory.h"
#include "port/splitter.h"

/* What one sender has set, as ZPL. It starts as zeros but for the size, and then takes over what
 * the queue has been set to outside any label; another sender who comes between two of its jobs
 * does not disturb it. */
typedef struct {
    int width_dots, length_dots; /* of a real Zebra's labels; zeros if the ZPL is drawn */
    bool has_begun;
    ds_buffer settings;
    ds_buffer background; /* the fields that ^MCN keeps */
} ds_zpl_sender;

void ds_zpl_sender_free(ds_zpl_sender *sender);

typedef struct {
    ds_buffer
        bytes; /* empty if a printer has nothing to do; the caller frees it, even after a failure */
    int formats; /* that were sent, whether or not they print */
    bool has_stored;
    bool must_be_drawn;   /* a real printer might find a command in what is data here */
    bool recalls_unknown; /* a format that only a real printer may have */
} ds_zpl_job;

bool ds_zpl_job_make(ds_zpl_memory *memory, ds_zpl_sender *sender, const ds_piece_sent *piece,
                     ds_zpl_job *job, ds_error *err);

/* Whether more than one of its formats prints. */
bool ds_zpl_job_has_several(const ds_zpl_job *job);

/* Makes two jobs of such a one, each of which stands alone. The caller frees their bytes, even
 * after a failure. */
bool ds_zpl_job_halve(const ds_zpl_job *job, const ds_zpl_sender *sender, ds_zpl_job halves[2],
                      ds_error *err);

#endif
