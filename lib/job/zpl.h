/* zpl.h - wires a ZPL file to its drawing, whether it is drawn for the printer or passes through.
 */
#ifndef DS_JOB_ZPL_H
#define DS_JOB_ZPL_H

#include <stdbool.h>

#include "job/state.h"

bool ds_job_zpl_plan(struct ds_job *job, ds_error *err);
bool ds_job_zpl_draw(struct ds_job *job, const ds_sink *sink, ds_error *err);
bool ds_job_zpl_draw_label(struct ds_job *job, int number, const ds_sink *sink, ds_error *err);

/* For a file that passes through: warns if it is ZPL for another resolution. */
void ds_job_zpl_check_raw(const struct ds_job *job);

/* Draws ZPL or ESC/POS that passes through for nobody, to tell of its faults. None of them refuses
 * it. */
void ds_job_zpl_lint_raw(const struct ds_job *job);

/* Draws a file that passes through, as its printer would. */
bool ds_job_show_raw(const struct ds_job *job, const ds_sink *sink, ds_error *err);

/* A file that passes through is not refused for its media, so it may have no stock. */
bool ds_job_raw_stock(const struct ds_job *job, ds_stock *stock);

#endif
