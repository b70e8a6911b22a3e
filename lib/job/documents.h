/* documents.h - wires a document's reader to the printer of pages, and to the tiler for number-up.
 */
#ifndef DS_JOB_DOCUMENTS_H
#define DS_JOB_DOCUMENTS_H

#include <stdbool.h>

#include "job/state.h"
#include "page/context.h"

/* While the job is being planned, it also fills the plan's pages. */
bool ds_document_draw(struct ds_job *job, const ds_sink *sink, ds_error *err);

bool ds_document_draw_label(struct ds_job *job, int number, const ds_sink *sink, ds_error *err);

/* For a source that draws its own pieces, with the job's printer of pages. */
bool ds_document_print_by(struct ds_job *job,
                          bool (*print)(void *context, ds_page_context *printer, ds_error *err),
                          void *context, const ds_sink *sink, ds_error *err);

/* From the pieces that drawing has put into the plan. */
void ds_document_count_labels(struct ds_job *job);

/* How many pieces of pages share a label. */
int ds_document_pieces_a_label(const struct ds_job *job);

#endif
