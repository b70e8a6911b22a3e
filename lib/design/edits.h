/* edits.h - the changes that a designer makes, as JSON. server/openapi/design.json describes each.
 *
 * An edit rewrites only the lines that it must, so the markup from before it undoes it. */
#ifndef DS_DESIGN_EDITS_H
#define DS_DESIGN_EDITS_H

#include "design/editing.h"

enum { DS_MOST_EDITS = 500 };

/* After a failure the design is good only to be freed. */
bool ds_draft_edit(ds_editing *editing, const json_t *edits, ds_error *err);

#endif
