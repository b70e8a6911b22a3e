/* design.h - answers a designer: edits its markup, and draws that with the sample or a row. */
#ifndef DS_WORKER_DESIGN_H
#define DS_WORKER_DESIGN_H

#include "worker/design_desk.h"

/* The ask has "markup", and perhaps "edits" and "row". The picture goes to `out`. Fails only if an
 * edit cannot be made. */
bool design_answer(design_desk *desk, const json_t *ask, json_t *result, FILE *out, ds_error *err);

#endif
