/* kept_zpl.h - each queue's stored formats, graphics and settings, which all its doors share and
 * the database keeps. */
#ifndef DS_SERVER_DOORS_KEPT_ZPL_H
#define DS_SERVER_DOORS_KEPT_ZPL_H

#include "port/zpl_job.h"

/* As ds_zpl_job_make. What the piece stores is on the disk when this returns. */
bool kept_zpl_make_job(const char *printer, ds_zpl_sender *sender, const ds_piece_sent *piece,
                       ds_zpl_job *job, ds_error *err);

#endif
