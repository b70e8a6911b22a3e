/* kept_zpl.h - each queue's stored formats, graphics, settings and modes, as its doors use them. */
#ifndef DS_SERVER_DOORS_KEPT_ZPL_H
#define DS_SERVER_DOORS_KEPT_ZPL_H

#include "port/zpl_job.h"

/* As ds_splitter_take, and for ZPL then as ds_zpl_job_make. What the piece stores is on the disk
 * when this returns. */
bool kept_zpl_take(const char *printer, ds_splitter *splitter, ds_zpl_sender *sender,
                   ds_piece_sent *piece, ds_zpl_job *job, ds_error *err);

#endif
