/* kept_zpl.h - each queue's stored formats, graphics, settings and modes, as its doors use them. */
#ifndef DS_SERVER_DOORS_KEPT_ZPL_H
#define DS_SERVER_DOORS_KEPT_ZPL_H

#include "port/zpl_job.h"

/* As ds_splitter_take. A sender of ZPL has then begun, with what the same client, which
 * `from` names, last left. */
bool kept_zpl_take(const char *printer, const char *from, ds_splitter *splitter,
                   ds_zpl_sender *sender, ds_piece_sent *piece, ds_error *err);

/* As ds_zpl_job_make, with the files that are foreseen. It keeps settings, but stores no file. */
bool kept_zpl_make(const char *printer, const char *from, ds_zpl_sender *sender,
                   const ds_piece_sent *piece, ds_zpl_job *job, ds_error *err);

/* For a piece that CUPS did not take: its files hold for the jobs after those that wait now. */
void kept_zpl_promise(const char *printer, ds_zpl_sender *sender, const ds_piece_sent *piece);

#endif
