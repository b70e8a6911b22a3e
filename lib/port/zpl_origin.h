/* zpl_origin.h - what a door's job was made from, so that the filter can make it again from the
 * files that the queue has in its turn. It follows the job's ZPL as a comment. */
#ifndef DS_PORT_ZPL_ORIGIN_H
#define DS_PORT_ZPL_ORIGIN_H

#include "port/zpl_job.h"

/* The sender is as it was before the piece. */
void ds_zpl_origin_write(const ds_zpl_sender *sender, const ds_piece_sent *piece, bool only_stores,
                         ds_buffer *out);

/* As ds_zpl_job_make. */
bool ds_zpl_origin_make(ds_zpl_memory *memory, const char *origin, size_t size, ds_zpl_job *job,
                        ds_error *err);

#endif
