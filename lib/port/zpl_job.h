/* zpl_job.h - makes a piece of a stream of ZPL into a job that stands alone.
 *
 * The job starts with the settings that earlier formats left, and holds the stored files that it
 * recalls. So it prints the same on any printer, and at any later time. */
#ifndef DS_PORT_ZPL_JOB_H
#define DS_PORT_ZPL_JOB_H

#include "port/splitter.h"
#include "port/zpl_sender.h"

typedef struct {
    ds_buffer
        bytes; /* empty if a printer has nothing to do; the caller frees it, even after a failure */
    int formats; /* that were sent, whether or not they print */
    bool stores; /* or deletes */
    bool recalls;
    bool must_be_drawn;   /* a real printer might find a command in what is data here */
    bool recalls_unknown; /* a format that only a real printer may have */
} ds_zpl_job;

bool ds_zpl_job_make(ds_zpl_memory *memory, ds_zpl_sender *sender, const ds_piece_sent *piece,
                     ds_zpl_job *job, ds_error *err);

/* What a file has to do with a memory. Unlike a piece of a stream, a file is left as it is, and
 * neither takes nor leaves settings. The files of one job may share this. */
typedef struct {
    ds_zpl_memory *recalled; /* gets the files that were in the memory before the job */
    bool stores;             /* or deletes */
    ds_error overflow;       /* has a code if something was too much to keep */
} ds_zpl_use;

/* Stores what the file stores, and adds to `files` the ZPL that must come before it. */
bool ds_zpl_file_learn(ds_zpl_memory *memory, GBytes *file, ds_zpl_use *use, ds_buffer *files,
                       ds_error *err);

#endif
